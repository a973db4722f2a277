Describe 'Results of an earlier problem' {
    BeforeEach {
        $old, $new = (Join-Path $TestDrive "$(New-Guid).jsonl"), (Join-Path $TestDrive "$(New-Guid).jsonl")
        $pool, $codec = (New-GaVariable Pool 1 4 -Integer), (New-GaVariable Codec -Choice gzip, xz, zstd)
        $null = New-GaProblem { $Pool + $Codec.Length } -Variable $pool, $codec | Invoke-TwinkleGa -Seed 1 -Journal $old -Final
        $rows = Import-GaJournal $old | Select-Object -ExcludeProperty Evaluation
        $quietly = @{ Journal = $new; WarningVariable = 'said'; WarningAction = 'SilentlyContinue' }
    }

    It 'carry over to a wider range and a new variable, which has its default' {
        $variables = (New-GaVariable Pool 1 9 -Integer), $codec, (New-GaVariable Mode -Choice sync, async -Default sync)
        $rows | Submit-GaTrial (New-GaProblem -Variable $variables) @quietly
        (Import-GaJournal $new).Mode | Should -Be (, 'sync' * 12)
        $said | Should -BeNullOrEmpty
    }

    It 'are counted where a choice is gone or a range is narrower' {
        $variables = (New-GaVariable Pool 1 3 -Integer), (New-GaVariable Codec -Choice gzip, zstd)
        $rows | ConvertTo-Csv | ConvertFrom-Csv | Submit-GaTrial (New-GaProblem -Variable $variables) @quietly
        @(Import-GaJournal $new).Count | Should -Be 8
        "$said" | Should -BeLike "*Outside*(2 results)*no longer fit the problem: 4 results.*'xz'*"
    }

    It 'do not turn trials that were stopped early into failures' {
        $training = New-GaProblem -EarlyStopping -Variable @{ x = 0, 1 } -Objective { foreach ($epoch in 1..10) { $x * $x + 1 / $epoch } }
        $last = $training | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 20 -Journal TestDrive:/stopped.jsonl -Final
        Import-GaJournal TestDrive:/stopped.jsonl | Select-Object -ExcludeProperty Evaluation | ConvertTo-Csv | ConvertFrom-Csv |
            Submit-GaTrial (New-GaProblem -Variable @{ x = 0, 2 }) @quietly
        @(Import-GaJournal $new).Count | Should -Be (20 - $last.StoppedEarly)
        "$said" | Should -BeLike "*stopped early*: $($last.StoppedEarly) trials."
    }

    It 'do not excuse an unknown choice in a row that a person typed' {
        { @{ Pool = 1; Codec = 'gzp'; Value = 1 } | Submit-GaTrial (New-GaProblem -Variable $pool, $codec) -Journal $new } |
            Should -Throw -ErrorId 'PointOutOfRange,*'
    }
}

Describe 'A misspelt variable that has a default' {
    BeforeAll {
        $variables = (New-GaVariable Pool 1 9 -Integer -Default 2), (New-GaVariable Mode -Choice sync, async -Default sync)
        $problem = New-GaProblem { $Pool + $Mode.Length } -Variable $variables
    }

    It 'is refused in a dictionary' {
        { $problem.Evaluate(@{ Pool = 3; Mdoe = 'async' }) } | Should -Throw "*'Mdoe'*Did you mean 'Mode'*"
    }

    It 'draws a warning in a sheet' {
        @{ Pool = 3; Mdoe = 'async'; Value = 1 } | Submit-GaTrial $problem -Journal TestDrive:/slip.jsonl -WarningVariable said 3>$null
        "$said" | Should -BeLike "*no column Mode*'Mdoe'*"
    }
}
