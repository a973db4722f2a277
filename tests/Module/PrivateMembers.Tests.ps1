BeforeDiscovery {
    . "$PSScriptRoot/SshServer.ps1"
    $hasSshd = [bool] (Find-Sshd)
}

Describe 'A PowerShell that lacks a private member' {
    BeforeAll {
        # We cannot take a member out of PowerShell, so a copy of the module asks for it under a name that PowerShell lacks.
        function Invoke-Without([string] $Member, [string] $Command) {
            $copy = (New-Item (Join-Path $TestDrive ([guid]::NewGuid())) -ItemType Directory).FullName
            Copy-Item "$PSScriptRoot/../../TwinkleGa.psd1", "$PSScriptRoot/../../module" $copy -Recurse
            $assembly = (Get-ChildItem $copy -Recurse -Filter TwinkleGa.dll).FullName
            $bytes = [Text.Encoding]::Latin1.GetString([IO.File]::ReadAllBytes($assembly))
            $bytes.Contains((ConvertTo-Literal $Member)) | Should -BeTrue
            $bytes = $bytes.Replace((ConvertTo-Literal $Member), (ConvertTo-Literal ($Member -replace '.$', '9')))
            [IO.File]::WriteAllBytes($assembly, [Text.Encoding]::Latin1.GetBytes($bytes))

            $script = Join-Path $copy Attempt.ps1
            Set-Content $script @"
`$ErrorActionPreference = 'Stop'
Import-Module "`$PSScriptRoot/TwinkleGa.psd1"
`$line = @{ Variable = @{ a = -5, 5 } }
`$brief = @{ Seed = 1; MaxEvaluations = 6; Final = `$true }
(Invoke-TwinkleGa (Get-GaProblem)[0] @brief).Evaluations
foreach (`$attempt in 1, 2) {
    try { `$null = & { $Command }; 'No error' } catch { "`$(`$_.FullyQualifiedErrorId) `$_" }
}
"@
            & (Get-Command pwsh).Source -NoProfile -File $script
        }

        # A string as an assembly stores it: its length in bytes, then UTF-16.
        function ConvertTo-Literal([string] $Text) {
            [char] (2 * $Text.Length + 1) + [Text.Encoding]::Latin1.GetString([Text.Encoding]::Unicode.GetBytes($Text))
        }

        function Assert-Refusal([string[]] $Output, [string] $Member) {
            $Output.Count | Should -Be 3
            $Output[0] | Should -Be 6 -Because 'a built-in problem needs no private member'
            $Output[1, 2] | Should -BeLike "UnsupportedPowerShell*lacks the internal member *$($Member -replace '.$', '9'), which*"
        }
    }

    It 'names <Member> in an error, each time that <Use> needs it' -ForEach @(
        @{ Member = 'SessionState'; Use = 'a new problem'; Command = 'New-GaProblem @line -Objective { $a }' }
        @{
            Member = '_nativeProcess'; Use = 'a run that goes on after errors'
            Command = 'New-GaProblem @line -Objective { Write-Output $a } | Invoke-TwinkleGa @brief -ContinueOnError'
        }
        @{
            Member = 'GetCurrentlyRunningPipeline'; Use = 'a worker thread'
            Command = 'New-GaProblem @line -Objective { Write-Output $a } | Invoke-TwinkleGa @brief -ThrottleLimit 2'
        }
        @{
            Member = 'Constants'; Use = 'a delegate'
            Command = 'New-GaProblem @line -Objective ([Func[double[], double]] { 1 })'
        }
        @{
            Member = 'DynamicClassImplementationAssemblyAttribute'; Use = 'a class'
            Command = 'class Part { [int] Size() { return 1 } }; $part = [Part]::new(); New-GaProblem @line -Objective { $part.Size() }'
        }
    ) {
        Assert-Refusal (Invoke-Without $Member $Command) $Member
    }

    It 'refuses an SSH session whose loss could end the process' -Skip:(-not $hasSshd) {
        . "$PSScriptRoot/SshServer.ps1"
        $server = Start-SshServer $TestDrive @{ powershell = (Get-Command pwsh).Source }
        try {
            $server | Export-Clixml "$TestDrive/server.xml"
            $command = ". '$PSScriptRoot/SshServer.ps1'; `$session = Connect-SshServer (Import-Clixml '$TestDrive/server.xml'); " +
                'try { New-GaProblem @line -Objective { $a } | Invoke-TwinkleGa @brief -Session $session } ' +
                'finally { Remove-PSSession $session }'
            Assert-Refusal (Invoke-Without _stdInWriter $command) _stdInWriter
        }
        finally {
            Stop-SshServer $server
        }
    }
}
