# Throws unless the folder holds the build that is loaded already. A first import is spared even reading this file.
param([Runtime.Loader.AssemblyLoadContext] $Context, [string] $Binaries)

foreach ($name in 'TwinkleGa.Core', 'TwinkleGa') {
    $image = [Reflection.PortableExecutable.PEReader]::new([IO.File]::OpenRead([IO.Path]::Combine($Binaries, "$name.dll")))
    try {
        $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
        $build = $metadata.GetGuid($metadata.GetModuleDefinition().Mvid)
    }
    finally {
        $image.Dispose()
    }

    $loaded = $Context.LoadFromAssemblyName($name)
    if ($build -ne $loaded.ManifestModule.ModuleVersionId) {
        throw "This shell has already loaded another build of TwinkleGa, from '$([IO.Path]::GetDirectoryName($loaded.Location))', " +
            "and cannot unload it. Start a new pwsh to use the build that is now in '$Binaries'."
    }
}
