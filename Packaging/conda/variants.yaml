# These versions can be installed beside conda-forge's build of that ParaView.
paraview: ["5.11.0"]
python: ["3.11"]
tbb_devel: ["2021.9"]
eigen: ["3.4"]
c_compiler_version: ["12"]
cxx_compiler_version: ["12"]
