# ./run conda builds this into build/conda. It gives the library, the module and the compiled plugin.
context:
  version: "0.2.0"

recipe:
  name: tetrascope
  version: ${{ version }}

source:
  path: ../..

about:
  summary: Simplifies volume meshes with a known error, and stores runs as multiresolution files
  license: BSD-3-Clause
  license_file: LICENSE

outputs:
  - package:
      name: libtetrascope
    build:
      script:
        - cmake -S . -B library -G Ninja $CMAKE_ARGS -DBUILD_TESTING=OFF -DTETRASCOPE_USE_PARAVIEW=OFF
        - cmake --build library --target TetrascopeLibrary
        - cmake --install library --component Library
    requirements:
      build: ["${{ compiler('c') }}", "${{ compiler('cxx') }}", cmake, ninja]
      host: [eigen, metis, tbb-devel, xxhash, zstd]
      run_exports:
        - ${{ pin_subpackage("libtetrascope", upper_bound="x.x") }}
    tests:
      - script:
          - cmake -S Examples/Solver -B solver -G Ninja $CMAKE_ARGS
          - cmake --build solver
          - solver/heat
        files:
          source: [Examples/Solver/]
        requirements:
          run: ["${{ compiler('c') }}", "${{ compiler('cxx') }}", cmake, ninja]

  - package:
      name: tetrascope
    build:
      script: $PYTHON -m pip install . --no-deps --no-build-isolation -C cmake.define.TETRASCOPE_USE_INSTALLED_LIBRARY=ON
    requirements:
      build: ["${{ compiler('c') }}", "${{ compiler('cxx') }}", cmake, ninja]
      host:
        - ${{ pin_subpackage("libtetrascope", exact=True) }}
        - eigen
        - tbb-devel
        - python
        - pip
        - nanobind
        - scikit-build-core
      run: [python, numpy]
    tests:
      - python:
          imports: [tetrascope]

  - package:
      name: tetrascope-paraview
    build:
      script:
        # conda-forge has no Teem.
        - cmake -S . -B plugin -G Ninja $CMAKE_ARGS -DBUILD_TESTING=OFF -DTETRASCOPE_USE_TEEM=OFF
          -DTETRASCOPE_USE_INSTALLED_LIBRARY=ON
        - cmake --build plugin --target Tetrascope -- -k 0
        - cmake --install plugin
    requirements:
      build: ["${{ compiler('c') }}", "${{ compiler('cxx') }}", cmake, ninja,
              mesa-libgl-devel-conda-x86_64]
      # From cli11 on, these are what ParaView's CMake package looks for.
      host: [eigen, metis, tbb-devel, xxhash, zstd, paraview, cli11, nlohmann_json, utfcpp, boost-cpp 1.78.*,
             xorg-libx11, xorg-libxt, xorg-xproto, expat, zlib]
      run:
        - ${{ pin_compatible("paraview", upper_bound="x.x.x") }}
