if ($ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') {
    throw "TwinkleGa needs full language mode, and this shell is in $($ExecutionContext.SessionState.LanguageMode). " +
        'Ask whoever manages this computer to allow the module, or use another computer.'
}

$binaries = [IO.Path]::Combine($PSScriptRoot, 'bin')
if (-not [IO.Directory]::Exists($binaries)) {
    throw "TwinkleGa is not built yet. Run build.ps1 in $([IO.Path]::GetDirectoryName($PSScriptRoot)) first."
}

# Another module may have loaded another version of a library that we ship, so ours live in a context of their own.
# All copies of the module share that context, because PowerShell confuses assemblies of the same name.
$context = [AppContext]::GetData('TwinkleGa')
if ($context) {
    & "$PSScriptRoot/Assert-SameBuild.ps1" $context $binaries
}
else {
    $context = [Runtime.Loader.AssemblyLoadContext]::new('TwinkleGa', $false)
    foreach ($file in [IO.Directory]::GetFiles($binaries, '*.dll')) {
        # The reader of workbooks is loaded when one is opened.
        if (-not $file.EndsWith('ExcelDataReader.dll')) {
            $null = $context.LoadFromAssemblyPath($file)
        }
    }

    # Of several threads that get here at once, the first to arrive wins.
    [Threading.Monitor]::Enter([AppContext])
    $context = [AppContext]::GetData('TwinkleGa') ?? $context
    [AppContext]::SetData('TwinkleGa', $context)
    [Threading.Monitor]::Exit([AppContext])
}

# Importing an assembly is also what lets scripts name its public types. PowerShell skips an assembly that it
# has imported before, so the second import is what brings the cmdlets back after Remove-Module or -Force.
foreach ($name in 'TwinkleGa.Core', 'TwinkleGa') {
    Import-Module -ModuleInfo (Import-Module -Assembly $context.LoadFromAssemblyName($name) -PassThru)
}
