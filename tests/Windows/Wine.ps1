# Microsoft's Windows build of PowerShell, under a Wine that keeps all its files in one folder.

function ConvertTo-WindowsPath([string] $Path) {
    "Z:$([IO.Path]::GetFullPath($Path).Replace('/', '\'))"
}

# The .NET tool holds the builds for Unix and Windows side by side.
function Find-WindowsShell {
    $shell = Join-Path $PSHOME '../win/pwsh.exe'
    if (-not (Test-Path -LiteralPath $shell)) {
        throw "This PowerShell has no Windows build beside it. Use the .NET tool: 'dotnet pwsh ./build.ps1 TestWindows'."
    }
    $shell
}

function Install-WindowsRuntime([string] $Folder, [string] $Packages, [string] $Version) {
    foreach ($framework in 'Microsoft.NETCore.App', 'Microsoft.WindowsDesktop.App') {
        $source = Join-Path $Packages "$framework.Runtime.win-x64".ToLowerInvariant() $Version 'runtimes/win-x64'
        $destination = [IO.Directory]::CreateDirectory("$Folder/dotnet/shared/$framework/$Version")
        Get-ChildItem -LiteralPath "$source/native", "$source/lib/net10.0" -File | Copy-Item -Destination $destination
    }
    $resolver = [IO.Directory]::CreateDirectory("$Folder/dotnet/host/fxr/$Version")
    Copy-Item -LiteralPath "$Folder/dotnet/shared/Microsoft.NETCore.App/$Version/hostfxr.dll" -Destination $resolver
}

function Get-WineEnvironment([string] $Folder) {
    @{
        WINEPREFIX                   = "$Folder/prefix"
        WINEARCH                     = 'win64'
        WINEDEBUG                    = '-all'
        DOTNET_ROOT                  = ConvertTo-WindowsPath "$Folder/dotnet"
        DOTNET_ROOT_X64              = ConvertTo-WindowsPath "$Folder/dotnet"
        DOTNET_EnableWriteXorExecute = '0'
        POWERSHELL_TELEMETRY_OPTOUT  = '1'
        POWERSHELL_UPDATECHECK       = 'Off'
        PSModulePath                 = $null
        DISPLAY                      = $null
        SHELL                        = '/bin/sh'
        LC_ALL                       = 'C.UTF-8'
    }
}

# Without a terminal PowerShell runs nothing under Wine, and exits with 0. What the terminal shows goes to terminal.log.
function Start-OnTerminal([string] $Folder, [string[]] $Command) {
    $line = $Command.ForEach({ "'$($_.Replace("'", "'\''"))'" }) -join ' '
    $start = [Diagnostics.ProcessStartInfo]::new('sh')
    '-c', 'exec script -qec "$0" /dev/null >>"$1" 2>&1', $line, "$Folder/terminal.log" | ForEach-Object { $start.ArgumentList.Add($_) }

    # An input that stays open and empty, whatever ours is.
    $start.RedirectStandardInput = $true
    foreach ($setting in (Get-WineEnvironment $Folder).GetEnumerator()) {
        $start.Environment[$setting.Key] = $setting.Value
    }
    [Diagnostics.Process]::Start($start)
}

function Invoke-OnTerminal([string] $Folder, [string[]] $Command) {
    $process = Start-OnTerminal $Folder $Command
    if (-not $process.WaitForExit([timespan]::FromMinutes(5))) {
        $process.Kill($true)
        throw "'$Command' has not ended in five minutes."
    }
}

function Initialize-Wine([string] $Folder) {
    # Wine would offer to download its own .NET and browser. Waiting for its server lets the registry reach the disk.
    $steps = 'wineboot --init && wine winecfg -v win10 && wineserver --wait'
    Invoke-OnTerminal $Folder 'env', 'WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=', 'sh', '-c', $steps
}

function Start-WindowsShell([string] $Folder, [string] $Script, [string[]] $Arguments) {
    $shell = 'wine', (ConvertTo-WindowsPath (Find-WindowsShell)), '-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass'
    Start-OnTerminal $Folder ($shell + '-File' + (ConvertTo-WindowsPath $Script) + $Arguments).Where({ $_ })
}

# Ends the programs of this folder's Wine, and no others.
function Stop-Wine([string] $Folder) {
    Invoke-OnTerminal $Folder 'sh', '-c', 'wineserver --kill; wineserver --wait'
}
