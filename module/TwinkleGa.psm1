# Another module may have loaded another version of a library that we ship, so ours live in a context of their own.
$binaries = [IO.Path]::Combine($PSScriptRoot, 'bin')
if (-not [IO.Directory]::Exists($binaries)) {
    throw "TwinkleGa is not built yet. Run build.ps1 in $([IO.Path]::GetDirectoryName($PSScriptRoot)) first."
}

$contextName = "TwinkleGa $binaries"
$context = [AppContext]::GetData($contextName)
if (-not $context) {
    $context = [Runtime.Loader.AssemblyLoadContext]::new($contextName, $false)
    [AppContext]::SetData($contextName, $context)
    foreach ($file in [IO.Directory]::GetFiles($binaries, '*.dll')) {
        # The reader of workbooks is loaded when one is opened.
        if (-not $file.EndsWith('ExcelDataReader.dll')) {
            $null = $context.LoadFromAssemblyPath($file)
        }
    }
}

# Importing an assembly is also what lets scripts name its public types. PowerShell skips an assembly that it
# has imported before, so the second import is what brings the cmdlets back after Remove-Module or -Force.
foreach ($name in 'TwinkleGa.Core', 'TwinkleGa') {
    Import-Module -ModuleInfo (Import-Module -Assembly $context.LoadFromAssemblyName($name) -PassThru)
}
