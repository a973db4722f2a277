# The contract of a sheet: whatever a spreadsheet does by itself to a generated problem's trials, the journal gets the requested points.
BeforeDiscovery {
    Set-Variable numbers (& "$PSScriptRoot/Get-ContractNumber.ps1" '1-24')
}

BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"

    # Any one of the things that a spreadsheet may save in place of a cell that nobody touched.
    function Get-SavedCell([string] $Cell, [bool] $IsSingleNumber, [Random] $Random) {
        $terms = $Cell.Split(' ').ForEach({ $_ -match '^-\d' ? $_ -as [double] : $null })
        $forms = switch -Regex ($Cell) {
            '.' { '########', " $Cell " }
            { $IsSingleNumber -and $Cell } {
                # Excel keeps ten digits in a general cell, and fifteen in a wide one. It never writes whole numbers otherwise.
                $formats = $Cell -match '^-?\d+$' ? 'G15' : ('G10', 'G15', '0.000000000E+00')
                $formats | ForEach-Object { [double]::Parse($Cell).ToString($_) }
                break
            }
            '^[-+=@]' { '#NAME?', 'Err:509', "=$Cell", "'$Cell" }
            { $terms.Count -gt 1 -and $terms -notcontains $null } { ($terms | Measure-Object -Sum).Sum.ToString('G10') }
            '^([1-9]|1[0-2])[-/]([1-9]|1[0-2])$' {
                $date = [datetime]::new(2025, $Matches[1], $Matches[2])
                $date.ToString('dd-MMM', [cultureinfo]::InvariantCulture), $date.ToString('d')
            }
            '^(True|False)$' { $Cell.ToUpperInvariant() }
        }
        $forms ? $forms[$Random.Next($forms.Count)] : $Cell
    }

    function Get-Point([string] $Journal, [string] $Number) {
        Get-Content $Journal | ConvertFrom-Json | Where-Object $Number | Sort-Object $Number |
            ForEach-Object { "$($_.$Number): $(ConvertTo-Json $_.Point -Compress)" }
    }

    # Requests trials, sends them through a spreadsheet, and submits them twice.
    function Assert-RoundTrip($Problem, [int] $Seed, [string] $Because) {
        $random, $journal, $before = [Random]::new($Seed), (New-ScratchPath .jsonl), [cultureinfo]::CurrentCulture
        [cultureinfo]::CurrentCulture = ('en-US', 'de-DE', 'sv-SE')[$Seed % 3]
        try {
            $trials = @(Request-GaTrial $Problem -Journal $journal -Count 5 -Seed $Seed -WarningAction Ignore)
            $saved = foreach ($trial in $trials) {
                $row = $trial | ConvertTo-Csv -UseCulture | ConvertFrom-Csv -UseCulture
                foreach ($column in $row.PSObject.Properties.Where({ $_.Name -ne 'Evaluation' })) {
                    $isNumber = $trial.($column.Name) -is [double] -or $trial.($column.Name) -is [int]
                    $isVariable = $column.Name -in $Problem.Variables.Name
                    $column.Value = $isVariable ? (Get-SavedCell $column.Value $isNumber $random) : $random.Next(1, 9)
                }
                $row
            }
            $sheet = $saved | Sort-Object { $random.Next() } | ConvertTo-Csv -UseCulture -UseQuotes AsNeeded
            $said = 1, 2 | ForEach-Object { $sheet | ConvertFrom-Csv -UseCulture | Submit-GaTrial $Problem -Journal $journal 3>&1 }
        }
        finally {
            [cultureinfo]::CurrentCulture = $before
        }

        $Because += "`n$($sheet -join "`n")"
        $trials | Should -Not -BeNullOrEmpty -Because $Because
        Get-Point $journal Evaluation | Should -BeExactly (Get-Point $journal Requested) -Because $Because
        Select-String UserPoint $journal | Should -BeNullOrEmpty -Because $Because
        @($said -match 'A spreadsheet seems').Count | Should -BeLessOrEqual 1 -Because $Because
    }
}

Describe 'The journal holds the requested points, after a spreadsheet has saved the sheet' {
    It 'of case <_>' -ForEach $numbers {
        $case = & "$PSScriptRoot/New-ContractCase.ps1" $_
        Assert-RoundTrip $case.Problem $_ $case.Description
    }

    # The generated problems have little text that looks like a formula or a date.
    It 'of flags, dates and negative vectors, with seed <_>' -ForEach ($numbers | Where-Object { $_ % 8 -lt 3 }) {
        $variables = @(
            New-GaVariable level -Choice '-O1', '-O2', '+fast', '1-2', '3/4', 'plain'
            New-GaVariable flags -Subset '-g', '-s', 'x'
            New-GaVariable offsets -5 2 -Dimension 2
            New-GaVariable steps -9 3 -Integer -Dimension 2
            New-GaVariable cached -Choice $true, $false
        )
        Assert-RoundTrip (New-GaProblem -Variable $variables) $_ 'it is text that a spreadsheet converts'
    }
}
