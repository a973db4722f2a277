<#
.SYNOPSIS
Outputs the program that starts another PowerShell like the running one, and then the arguments that must come first.

.DESCRIPTION
The name pwsh will not do: the .NET tool puts its own folder first on the path, and the pwsh there runs only on x86-64 Linux.
#>
[Environment]::ProcessPath
if ([IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet') {
    Join-Path $PSHOME 'pwsh.dll'
}
