<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="DiffusionTensorReader" label="Diffusion Tensor Reader" class="vtkDiffusionTensorReader">
      <Documentation short_help="Read a NRRD or NIfTI volume of diffusion tensors.">
        Gives an oriented image with the point array Tensors, in VTK's order (xx yy zz xy yz xz) and world axes.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The .nrrd, .nhdr, .nii or .nii.gz file.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="ComponentOrder" command="SetComponentOrder" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="FSL"/>
          <Entry value="2" text="NIfTI"/>
          <Entry value="3" text="MRtrix"/>
          <Entry value="4" text="VTK"/>
        </EnumerationDomain>
        <Documentation>The order of the file's six components: xx xy xz yy yz zz for FSL and NRRD, xx xy yy xz yz zz for
          NIfTI, xx yy zz xy xz yz for MRtrix, xx yy zz xy yz xz for VTK. Automatic follows the header, or else takes
          the order that makes most tensors positive definite.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ReaderFactory extensions="nrrd nhdr nii nii.gz" file_description="Diffusion Tensor Volumes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
