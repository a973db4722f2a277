# Generated problems through the cmdlets.
BeforeDiscovery {
    . "$PSScriptRoot/SshServer.ps1"
    $hasSshd = [bool] (Find-Sshd)
    $cases = & "$PSScriptRoot/Get-ContractNumber.ps1" '1-22' |
        ForEach-Object { (& "$PSScriptRoot/New-ContractCase.ps1" $_) + @{ Number = $_ } }
}

BeforeAll {
    . "$PSScriptRoot/SshServer.ps1"
    $server = (Find-Sshd) ? (Start-SshServer $TestDrive) : $null
    $session = $server ? (Connect-SshServer $server) : $null

    # Starts with the case's history.
    function New-Journal {
        $path = Join-Path $TestDrive "$(New-Guid).jsonl"
        if ($Earlier) { $null = Invoke-TwinkleGa $Problem @Earlier -ContinueOnError -Journal $path -Final -WarningAction Ignore }
        $path
    }

    filter Select-Answer { if (-not $HasSeveralGoals -or $_.Recommended) { $_ } }

    function Get-Text($Rows, $Columns = '*') { ($Rows | Select-Object $Columns -ExcludeProperty ElapsedSeconds | ConvertTo-Csv) -join "`n" }

    # A logarithm and its inverse may cost a guess its last digits.
    function Get-RoundedPoint($Row) { (Get-Text $Row $Names) -replace '\d+\.\d+(E-?\d+)?', { '{0:G12}' -f [double] $_.Value } }

    function Get-Headline($Rows) {
        $Rows | Export-GaReport TestDrive:/report.html
        $page = Get-Content TestDrive:/report.html -Raw
        @{
            Value = [double] [regex]::Match($page, '<dt>(?!Gain|Baseline|Changes).*?</dt><dd>(.*?)</dd>').Groups[1].Value
            StandardError = [double] [regex]::Match($page, '<dt>Standard error</dt><dd>([\d.e-]+)</dd>').Groups[1].Value
            Point = [regex]::Matches($page, '(?s)(<table class="variables|<h3>Plan:).*?</table>') -join ' ' -replace '(<[^>]*>|\s)+', ' '
        }
    }
}

AfterAll {
    if ($server) { Stop-SshServer $server }
}

Describe 'Case <Number> (<Description>)' -ForEach $cases {
    BeforeAll {
        $journal = New-Journal
        $rows = @(Invoke-TwinkleGa $Problem @Run -Journal $journal)
        $last = $rows[-1]
    }

    # Under noise the paper's variants report their best single measurement, as they were published.
    It 'has one answer in its last row, its journal and its report' -Skip:($IsNoisy -and $Run.Variant) {
        if ($Run.Variant -and -not $last.Feasible) { Set-ItResult -Skipped -Because "the paper's variants weigh violations as published" }
        $best = Import-GaJournal $journal -Best | Select-Answer
        $columns = $Names + 'Feasible', 'Violation', 'StandardError'
        Get-Text $best $columns | Should -BeExactly (Get-Text $last $columns)
        $best.Value | Should -Be $last.BestValue

        $shown = Get-Headline (Import-GaJournal $journal)
        $Names.Where({ $null -ne $last.$_ }).ForEach({ $shown.Point | Should -Match $_ })
        $shown.Point | Should -BeExactly (Get-Headline $last).Point
        [Math]::Abs($shown.Value - $last.BestValue) | Should -BeLessOrEqual (1e-5 * [Math]::Abs($last.BestValue))
        [Math]::Abs($shown.StandardError - $last.StandardError) | Should -BeLessOrEqual (0.01 * $last.StandardError)
    }

    if ($IsRepeatable) {
        It 'gives the same rows with -Final, with -NoCompile, on threads and across a resume' {
            $final = Invoke-TwinkleGa $Problem @Run -Journal (New-Journal) -Final
            $columns = $HasSeveralGoals ? $Names + 'Cost', 'Size', 'Evaluations', 'StopReason' : '*'
            Get-Text ($final | Select-Answer) $columns | Should -BeExactly (Get-Text $last $columns)

            $expected = Get-Text $rows
            Get-Text (Invoke-TwinkleGa $Uncompiled @Run -Journal (New-Journal)) | Should -BeExactly $expected -Because 'of -NoCompile'
            Get-Text (Invoke-TwinkleGa $Problem @Run -Journal (New-Journal) -ThrottleLimit 2) |
                Should -BeExactly $expected -Because 'of threads'

            $broken = New-Journal
            $null = Invoke-TwinkleGa $Problem @Run -Journal $broken | Select-Object -First ([Math]::Ceiling($rows.Count / 2))
            Get-Text (Invoke-TwinkleGa $Problem @Run -Journal $broken) | Should -BeExactly $expected -Because 'of a resume'
        }

        It 'gives the same rows in a session' -Skip:(-not $hasSshd -or $Run.MaxEvaluations -gt 100) {
            Get-Text (Invoke-TwinkleGa $Problem @Run -Journal (New-Journal) -Session $session) | Should -BeExactly (Get-Text $rows)
        }
    }

    It 'has an answer that the other cmdlets take, also from a CSV file' {
        $quiet = @{ WarningAction = 'Ignore' }
        $saved = $last | ConvertTo-Csv | ConvertFrom-Csv
        $limits = @($last | Get-GaConstraint @quiet)
        $limits.Met -notcontains $false | Should -Be $last.Feasible
        @($saved | Get-GaConstraint -Problem $Problem @quiet).Met | Should -Be $limits.Met

        foreach ($variable in $Problem.Variables.Where({ $_.For -or $_.Permutation -or $_.Subset -or $_.Dimension })) {
            $plan = Get-Text ($last | Get-GaPlan -Variable $variable.Name @quiet)
            Get-Text ($saved | Get-GaPlan -Variable $variable.Name -Problem $Problem @quiet) | Should -BeExactly $plan
        }

        if ($IsFit -and -not $Run.ContinueOnError) {
            ($last | Get-GaEstimate @quiet).Name -replace '\[.*' | Select-Object -Unique | Should -Be $Names
        }

        if ($HasDefaults -and -not $IsNoisy -and -not $Run.ContinueOnError) {
            $gain = @($saved | Compare-GaSetting -Problem $Problem @quiet)[0]
            $gain.Value, $gain.Feasible | Should -Be $last.BestValue, $last.Feasible
            if ($null -ne $last.BaselineValue) { $gain.BaselineValue | Should -Be $last.BaselineValue }
        }
    }

    It 'has rows that are saved without type names, and taken back as a guess' {
        foreach ($row in $last, @(Import-GaJournal $journal -Best)[0]) {
            $csv, $json = ($row | ConvertTo-Csv), ($row | ConvertTo-Json -WarningAction Stop)
            $row | Export-Clixml TestDrive:/row.xml
            $restored = Import-Clixml TestDrive:/row.xml

            # Import-Clixml turns any dictionary into a plain hashtable, which is still taken back but has no text of its own.
            $again = $restored | Select-Object -ExcludeProperty $Names.Where({ $row.$_ -is [Collections.IDictionary] }) | ConvertTo-Csv
            "$csv $json $again $($row | Format-List | Out-String)" | Should -Not -Match 'System\.|TwinkleGa\.'

            foreach ($saved in $row, ($csv | ConvertFrom-Csv), ($json | ConvertFrom-Json), $restored) {
                $first = Invoke-TwinkleGa $Problem -Variant SGA -Seed 1 -InitialGuess $saved -MaxEvaluations 1 -WarningAction Ignore
                Get-RoundedPoint $first | Should -BeExactly (Get-RoundedPoint $row)
            }
        }
    }
}
