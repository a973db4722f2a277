# An sshd of our own on loopback, with its own keys, whose subsystems are PowerShells.
function Find-Sshd {
    if (-not $IsWindows -and (Get-Command ssh, ssh-keygen -ErrorAction Ignore).Count -eq 2) {
        (Get-Command sshd, /usr/sbin/sshd -ErrorAction Ignore | Select-Object -First 1).Source
    }
}

function Start-SshServer([string] $Folder, [hashtable] $Subsystem = @{ powershell = (Get-Command pwsh).Source }) {
    'host', 'user' | ForEach-Object { ssh-keygen -q -t ed25519 -N '' -f "$Folder/$_" }
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    $port = $listener.LocalEndpoint.Port
    $listener.Stop()

    # The shells must find .NET, and none of the caller's modules.
    Set-Content "$Folder/config" @(
        "ListenAddress 127.0.0.1:$port", "HostKey $Folder/host", "AuthorizedKeysFile $Folder/user.pub",
        'PidFile none', 'StrictModes no', 'UsePAM no', 'PasswordAuthentication no'
        "SetEnv `"PATH=$env:PATH`" `"DOTNET_ROOT=$env:DOTNET_ROOT`" POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off"
        $Subsystem.GetEnumerator() | ForEach-Object { "Subsystem $($_.Key) $($_.Value) -sshs -NoLogo -NoProfile" }
    )
    if ((id -u) -eq 0) {
        $null = New-Item /run/sshd -ItemType Directory -Force
    }

    $process = Start-Process (Find-Sshd) '-D', '-f', "$Folder/config", '-E', "$Folder/log" -PassThru
    while ("$(Get-Content "$Folder/log" -ErrorAction Ignore)" -notmatch 'listening') {
        if ($process.WaitForExit(20)) {
            throw "sshd did not start: $(Get-Content "$Folder/log")"
        }
    }

    $options = @{ StrictHostKeyChecking = 'no'; UserKnownHostsFile = "$Folder/known"; LogLevel = 'ERROR'; IdentitiesOnly = 'yes' }
    $connection = @{ HostName = '127.0.0.1'; Port = $port; UserName = [Environment]::UserName; KeyFilePath = "$Folder/user" }
    @{ Process = $process; Connection = $connection + @{ Options = $options } }
}

function Connect-SshServer([hashtable] $Server, [int] $Count = 1, [string] $Subsystem = 'powershell') {
    $connection = $Server.Connection
    1..$Count | ForEach-Object { New-PSSession @connection -Subsystem $Subsystem -ErrorAction Stop }
}

function Stop-SshServer([hashtable] $Server) {
    Get-PSSession | Where-Object { $_.Runspace.ConnectionInfo.Port -eq $Server.Connection.Port } | Remove-PSSession
    $Server.Process.Kill($true)
}
