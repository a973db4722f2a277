BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"
    $service = New-GaProblem { if ($env:TWINKLEGA_DOWN) { throw 'No server.' }; [Math]::Abs($n - 29) } `
        -Variable (New-GaVariable n 1 40 -Integer)
    $night = @{ Seed = 1; ContinueOnError = $true; Final = $true; WarningAction = 'SilentlyContinue' }

    function Invoke-InOutage([hashtable] $Options) {
        $env:TWINKLEGA_DOWN = 'yes'
        try { Invoke-TwinkleGa $service @night @Options } finally { $env:TWINKLEGA_DOWN = $null }
    }
}

Describe '-RetryFailed' {
    It 'is named by a run that ends in or resumes from errors, and mends its answer for good' {
        $journal = @{ Journal = New-ScratchPath .jsonl }
        $null = Invoke-TwinkleGa $service @night @journal -MaxEvaluations 2
        $null = Invoke-InOutage ($journal + @{ MaxEvaluations = 10; WarningVariable = 'script:ended' })
        "$script:ended" | Should -BeLike '*ended in 8 errors in a row*-RetryFailed*No server.*'

        $null = Invoke-InOutage ($journal + @{ MaxEvaluations = 400 })
        $spoilt = Invoke-TwinkleGa $service @night @journal -MaxEvaluations 400 -WarningVariable warnings
        $spoilt.StopReason, $spoilt.Failures | Should -Be Exhausted, 38
        $warnings[0] | Should -BeLike 'The journal ends in 38 errors in a row*-RetryFailed*No server.'
        $warnings[1] | Should -BeLike 'Exhausted is no proof*38 of the points*'

        foreach ($retries in $true, $false) {
            $row = Invoke-TwinkleGa $service @night @journal -MaxEvaluations 400 -RetryFailed:$retries -WarningVariable warnings
            $row.n, $row.Evaluations, $row.Failures, $warnings.Count | Should -Be 29, 40, 0, 0
        }
        (Import-GaJournal $journal.Journal).Evaluation | Should -Be (1..78)
        (Import-GaJournal $journal.Journal -Best).n | Should -Be 29
    }

    It 'leaves a value that was NaN alone' {
        $journal = New-ScratchPath .jsonl
        $problem = New-GaProblem { $n -lt 3 ? [double]::NaN : $n } -Variable (New-GaVariable n 1 4 -Integer)
        1, 2 | ForEach-Object { $null = Invoke-TwinkleGa $problem -Journal $journal -RetryFailed }
        @(Import-GaJournal $journal).Count | Should -Be 4
    }

    It 'is refused without a journal' {
        { Invoke-TwinkleGa $service -RetryFailed } | Should -Throw '*-RetryFailed*-Journal*' -ErrorId 'SettingIgnored,*'
    }
}

Describe '-MaxConsecutiveFailures' {
    It 'ends a run with <Name>, and counts no error of the journal' -ForEach @(
        @{ Name = 'no options'; Options = @{}; Most = 3 }
        @{ Name = 'threads'; Options = @{ ThrottleLimit = 2 }; Most = 4 }
        @{ Name = '-Asynchronous'; Options = @{ ThrottleLimit = 2; Asynchronous = $true }; Most = 4 }
    ) {
        $journal, $before = (New-ScratchPath .jsonl), 0
        foreach ($attempt in 1, 2) {
            { Invoke-InOutage ($Options + @{ Journal = $journal; MaxConsecutiveFailures = 3 }) } |
                Should -Throw '*No server.' -ErrorId 'TooManyFailures,*'
            @(Import-GaJournal $journal).Count - $before | Should -BeIn (3..$Most)
            $before = @(Import-GaJournal $journal).Count
        }
    }

    It 'starts again from each success' {
        $calls = @{ Count = 0 }
        $flaky = New-GaProblem { $calls['Count']++; if ($calls['Count'] % 3) { throw 'Flaky.' }; $a } -Variable @{ a = 0, 1 }
        (Invoke-TwinkleGa $flaky @night -MaxEvaluations 12 -MaxConsecutiveFailures 3).Failures | Should -Be 8
    }

    It 'is refused below 1, and where the first error ends the run anyway' {
        { Invoke-TwinkleGa $service -ContinueOnError -MaxConsecutiveFailures 0 } | Should -Throw '*MaxConsecutiveFailures*1*'
        { Invoke-TwinkleGa $service -MaxConsecutiveFailures 3 } | Should -Throw '*-ContinueOnError*' -ErrorId 'SettingIgnored,*'
    }
}

Describe '-Verbose' {
    It 'has a line for each slow evaluation on <_> threads, and none for those replayed' -ForEach 1, 2 {
        $slow = New-GaProblem { Start-Sleep -Milliseconds 120; if ($n -eq 2) { throw 'Broken.' }; 10 * $n } `
            -Variable (New-GaVariable n 1 3 -Integer)
        $run = $night + @{ ThrottleLimit = $_; Journal = New-ScratchPath .jsonl; Verbose = $true }
        $lines = (Invoke-TwinkleGa $slow @run 4>&1).Message -like 'Evaluation *'
        $lines.Count | Should -Be 3
        $lines -match '^Evaluation \d: n = 1 gave 10 in [\d.]+ s. Best so far: 10.$' | Should -HaveCount 1
        $lines -like '*n = 2 failed (Broken.)*' | Should -HaveCount 1
        @((Invoke-TwinkleGa $slow @run 4>&1).Message) -like 'Evaluation *' | Should -BeNullOrEmpty
    }

    It 'sums up quick evaluations' {
        $quick = New-GaProblem { Start-Sleep -Milliseconds 5; $a } -Variable @{ a = 0, 1 }
        $line = Invoke-TwinkleGa $quick -Variant SGA -MaxSeconds 100 -Final -Verbose 4>&1 |
            Where-Object Message -Like 'Quick*' | Select-Object -First 1
        $line.Message | Should -Match 'up to number \d+: \d+ more, of which 0 failed. Best so far: \d'
    }
}
