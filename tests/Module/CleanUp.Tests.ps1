BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"
    $one = @{ Variable = @{ a = 0, 1 } }
    $once = @{ MaxEvaluations = 1; WarningAction = 'SilentlyContinue' }

    # A batch file or shell script, which is a program to PowerShell.
    function New-Program([string] $Unix, [string] $Windows) {
        $path = New-ScratchPath ($IsWindows ? '.cmd' : '.sh')
        Set-Content $path ($IsWindows ? "@echo off`n$Windows" : "#!/bin/sh`n$Unix")
        $IsWindows ? @($env:ComSpec, '/c', $path) : @('sh', $path)
    }

    $ping = "`"$([Environment]::SystemDirectory)\ping.exe`" 127.0.0.1 -n"
    $shell, $hang = New-Program 'echo started > "$1"; sleep 600' "echo started > %1`n$ping 600"
    $shell, $tidy = New-Program 'sleep 0.3; echo cleaned >> "$1"' "$ping 2`necho cleaned>> %1"

    function New-Hanging([string] $Marker, [string] $Log) {
        New-GaProblem @one { try { & $shell $hang $Marker; 1 } finally { Start-Sleep -Milliseconds 100; $null = & $shell $tidy $Log } }
    }

    # Presses Ctrl+C once the marker file has a line.
    function Stop-Run($Problem, [hashtable] $Options, [string] $Marker, [string] $After = (New-ScratchPath)) {
        $runner = [powershell]::Create()
        try {
            $script = {
                param($Manifest, $Problem, $Options, $After)
                Import-Module $Manifest
                try { Invoke-TwinkleGa $Problem @Options } finally { Start-Sleep -Milliseconds 200; 1 > $After }
            }
            $call = $runner.AddScript($script).AddParameters(@($manifest, $Problem, $Options, $After)).BeginInvoke()
            Wait-Until { $call.IsCompleted -or (Get-LineCount $Marker) }
            $runner.Stop()
        }
        finally {
            $runner.Dispose()
        }
    }
}

Describe 'A finally block' {
    It 'runs to its end after a timeout on <_> threads' -ForEach 1, 2 {
        $log = New-ScratchPath
        { New-Hanging (New-ScratchPath) $log | Invoke-TwinkleGa @once -EvaluationTimeoutSeconds 1 -ThrottleLimit $_ } |
            Should -Throw '*Timeout*'
        Get-Content $log | Should -Be cleaned
    }

    It 'runs to its end after Ctrl+C with <Name>, and so does that of the caller' -ForEach @(
        @{ Name = 'no options'; Options = @{} }
        @{ Name = 'threads'; Options = @{ ThrottleLimit = 2 } }
        @{ Name = 'a timeout'; Options = @{ EvaluationTimeoutSeconds = 900 } }
    ) {
        $marker, $log, $after = (New-ScratchPath), (New-ScratchPath), (New-ScratchPath)
        Stop-Run (New-Hanging $marker $log) ($once + $Options) $marker $after
        Get-Content $log | Should -Be cleaned
        $after | Should -Exist
    }

    It 'that has begun, in a function, is not cut off by Ctrl+C' {
        $marker, $log = (New-ScratchPath), (New-ScratchPath)
        function Invoke-Trial { try { 1 } finally { 1 > $marker; Start-Sleep -Milliseconds 500; $null = & $shell $tidy $log } }
        Stop-Run (New-GaProblem @one { Invoke-Trial; Start-Sleep 600 }) $once $marker
        Get-Content $log | Should -Be cleaned
    }

    It 'finds its server running, which is ended afterwards' -Skip:(-not $IsLinux) {
        $marker, $log = (New-ScratchPath), (New-ScratchPath)
        $problem = New-GaProblem @one {
            $server = Start-Process sleep 600 -PassThru
            try { $server.Id > $marker; Start-Sleep 600 } finally { Start-Sleep -Milliseconds 1200; $server.HasExited > $log }
        }
        Stop-Run $problem $once $marker
        Get-Content $log | Should -Be False
        Wait-Until { -not (Test-Running (Get-Content $marker)) }
    }

    It 'runs to its end after SIGTERM on <_> threads, and the script goes no further' -Skip:(-not $IsLinux) -ForEach 1, 2 {
        $marker, $log, $script = (New-ScratchPath), (New-ScratchPath), (New-ScratchPath .ps1)
        Set-Content $script @"
Import-Module '$manifest'
New-GaProblem -Variable @{ a = 0, 1 } { try { sh -c 'echo `$`$ > $marker; sleep 600' } finally { sh '$tidy' '$log' } } |
    Invoke-TwinkleGa -MaxEvaluations 1 -ThrottleLimit $_ -ContinueOnError
Add-Content '$log' further
"@
        $process = Start-Process pwsh '-NoProfile', '-File', $script -PassThru
        try {
            Wait-Until { $process.HasExited -or (Get-LineCount $marker) }
            sh -c "kill -TERM $($process.Id)"
            $process.WaitForExit(60000) | Should -BeTrue
            $process.ExitCode | Should -Be 143
        }
        finally {
            $process.Kill()
        }
        Get-Content $log | Should -Be cleaned
        Test-Running (Get-Content $marker) | Should -BeFalse
    }

    It 'is cut off after 30 seconds, with a warning' -Skip:(-not $env:TWINKLEGA_SLOW) {
        $problem = New-GaProblem @one { try { Start-Sleep 600 } finally { & $shell $hang (New-ScratchPath) } }
        { Invoke-TwinkleGa $problem @once -EvaluationTimeoutSeconds 1 -WarningVariable script:warnings } | Should -Throw '*Timeout*'
        "$script:warnings" | Should -BeLike '*finally block was cut off 30 seconds*'
    }
}

Describe 'A failing program' {
    BeforeAll {
        $null, $fail = New-Program `
            'for i in $(seq 20); do echo "line $i" >&2; done; printf "\033[31m<b>no such option\033[0m\n" >&2; exit 3' `
            "for /l %%i in (1,1,20) do echo line %%i>&2`necho ^<b^>no such option>&2`nexit 3"
        $null, $chat = New-Program 'echo tidied >&2' 'echo tidied>&2'
        $failing = { try { if ($Bad) { & $shell $fail }; 1 } finally { & $shell $chat } }
    }

    It 'has its last lines in the journal and the report, with <Name>' -ForEach @(
        @{ Name = 'no options'; Options = @{} }
        @{ Name = 'threads'; Options = @{ ThrottleLimit = 2 } }
        @{ Name = 'a timeout'; Options = @{ EvaluationTimeoutSeconds = 900 } }
    ) {
        $journal, $page = (New-ScratchPath .jsonl), (New-ScratchPath .html)
        $null = New-GaProblem $failing -Variable @{ Bad = $true, $false } |
            Invoke-TwinkleGa @Options -ContinueOnError -Journal $journal -WarningAction Ignore
        $said = (Import-GaJournal $journal | Where-Object Bad).Error
        $said | Should -Match "exit code: 3.*It said: line 12`n(line \d+`n){8}<b>no such option$"
        $null = Import-GaJournal $journal | Export-GaReport -Path $page
        Get-Content $page -Raw | Should -BeLike '*&lt;b&gt;no such option*'
    }

    It 'is not blamed for what an earlier run of its line said' {
        $null, $quit = New-Program 'exit 3' 'exit 3'
        $problem = New-GaProblem @one { foreach ($script in $chat, $quit) { & $shell $script }; 1 }
        { Invoke-TwinkleGa $problem } | Should -Throw '*exit code: 3*.' -PassThru | Should -Not -BeLike '*tidied*'
    }

    It 'is named before many settings' {
        $variables = 1..100 | ForEach-Object { New-GaVariable "v$_" 0 1 }
        $problem = New-GaProblem { & $shell $fail; $v1 } -Variable $variables -WarningAction Ignore
        { Invoke-TwinkleGa $problem } |
            Should -Throw 'The objective failed (line *no such option*The settings were v1 = *' -ErrorId 'EvaluationFailed,*'
    }
}
