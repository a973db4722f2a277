<#
.SYNOPSIS
Makes the name pwsh start the running PowerShell, for this process and for the programs that it starts, such as sh and sshd.
#>
$command = @(& (Join-Path $PSScriptRoot '../src/Get-ShellCommand.ps1'))

# PowerShell has put its own folder first on the path. That serves unless dotnet runs it, and on Windows it has to.
if ($command.Count -eq 1 -or $IsWindows) {
    return
}

$folder = [IO.Directory]::CreateDirectory((Join-Path $PSScriptRoot '../.artifacts/shell')).FullName
$launcher = Join-Path $folder 'pwsh'
$quoted = $command.ForEach({ "'$($_.Replace("'", "'\''"))'" })
[IO.File]::WriteAllText($launcher, "#!/bin/sh`nexec $quoted `"`$@`"`n")
[IO.File]::SetUnixFileMode($launcher, 'UserRead, UserWrite, UserExecute')
$env:PATH = "${folder}:$env:PATH"
