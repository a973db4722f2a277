BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"

    function Use-Culture([string] $Name, [scriptblock] $Action) {
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $Name
            & $Action
        }
        finally {
            [cultureinfo]::CurrentCulture = $before
        }
    }

    # Opens trial 1 at a known point, submits it with this cell for its variable v, and outputs the stored point and the warnings.
    function Submit-Cell([hashtable] $Variable, [string] $Point, [string] $Cell) {
        $problem, $journal = (New-GaProblem -Variable (New-GaVariable v @Variable)), (New-ScratchPath .jsonl)
        $null = Request-GaTrial $problem -Journal $journal
        Set-Content $journal (Get-Content $journal -First 1), "{`"Requested`":1,`"Point`":[$Point]}"
        $said = @{ Evaluation = '1'; v = $Cell; Value = '5' } | Submit-GaTrial $problem -Journal $journal 3>&1
        (Get-Content $journal -Last 1 | ConvertFrom-Json).Point -join ','
        $said.ForEach('Message')
    }
}

Describe 'A sheet that went through a spreadsheet' {
    It 'gets the requested value back for <Cell>, and says so' -ForEach @(
        @{ Variable = @{ Choice = '-O1', '-O2' }; Point = '1'; Cell = '#NAME?' }
        @{ Variable = @{ Choice = '-O1', '-O2' }; Point = '1'; Cell = '=-O2' }
        @{ Variable = @{ Subset = '-g', '-s' }; Point = '1,1'; Cell = '#¿NOMBRE?' }
        @{ Variable = @{ LowerBound = -5; UpperBound = 5; Dimension = 2 }; Point = '-1.5,2.25'; Cell = 'Err:509' }
        @{ Variable = @{ LowerBound = -5; UpperBound = 5; Dimension = 2 }; Point = '-1.5,-2.25'; Cell = '-3,75' }
        @{ Variable = @{ LowerBound = 0; UpperBound = 5 }; Point = '1.25'; Cell = '#####' }
        @{ Variable = @{ Choice = '1-2', '3-4' }; Point = '1'; Cell = '04-Mar' }
        @{ Variable = @{ Choice = '1/2', '3/4' }; Point = '1'; Cell = '03.04.2025' }
        @{ Variable = @{ Choice = 'SEPT2', 'MARCH1' }; Point = '0'; Cell = '2-Sep' }
        @{ Variable = @{ Choice = '1.1', '1.10' }; Point = '1'; Cell = '1.1' }
        @{ Variable = @{ Choice = 0.125, 0.5 }; Point = '0'; Cell = '0.13' }
    ) {
        $stored, $warning = Submit-Cell $Variable $Point $Cell
        $stored | Should -BeExactly $Point
        $warning | Should -Match "1 trial.*$([regex]::Escape($Cell))"
    }

    It 'keeps the change to <Cell> in silence' -ForEach @(
        @{ Variable = @{ Choice = '-O1', '-O2' }; Point = '1'; Cell = '-O1'; Stored = '0' }
        @{ Variable = @{ Choice = 0.25, 0.3 }; Point = '0'; Cell = '0.3'; Stored = '1' }
        @{ Variable = @{ Choice = '2024-03-15', '2024-03-16' }; Point = '0'; Cell = '16.03.2024'; Stored = '1' }
        @{ Variable = @{ Choice = [datetime[]] ('2024-3-15 1:30:20', '2024-3-16') }; Point = '1'; Cell = '3/15/24 1:30'; Stored = '0' }
    ) {
        Submit-Cell $Variable $Point $Cell | Should -BeExactly $Stored
    }

    It 'refuses <Cell>, which no spreadsheet makes of the requested value' -ForEach @(
        @{ Variable = @{ Choice = '-O1', '-O2' }; Cell = '-O3' }
        @{ Variable = @{ Choice = 'fast', 'slow' }; Cell = '#NAME?' }
        @{ Variable = @{ Choice = '1-2', '3-4' }; Cell = '05-Jun' }
        @{ Variable = @{ Choice = 4, 8 }; Cell = '5' }
        @{ Variable = @{ LowerBound = -5; UpperBound = 5 }; Cell = '#DIV/0!' }
    ) {
        { Submit-Cell $Variable '0' $Cell } | Should -Throw "*'$Cell'*Nothing was stored*"
    }

    It 'reads a date that could be two choices as the culture does, unless that overrules the requested one' {
        $days = @{ Choice = [datetime] '2024-01-02', [datetime] '2024-02-01' }
        Use-Culture en-GB { Submit-Cell $days '1' '01/02/2024 00:00:00' } | Should -Be '1'
        { Use-Culture en-US { Submit-Cell $days '1' '01/02/2024 00:00:00' } } | Should -Throw -ErrorId 'AmbiguousDate,*'
    }

    It 'keeps dates and objects that <From> wrote and <To> reads' -ForEach @(
        @{ From = 'de-DE'; To = 'de-DE' }, @{ From = 'de-DE'; To = 'en-US' }, @{ From = 'en-US'; To = 'fr-FR' }
        @{ From = 'th-TH'; To = 'th-TH' }, @{ From = 'ko-KR'; To = 'ko-KR' }, @{ From = 'sv-SE'; To = 'en-GB' }
    ) {
        $pumps = [pscustomobject] @{ Name = 'a'; Flow = -1.5 }, [pscustomobject] @{ Name = 'b'; Flow = 2.5 }
        $problem = New-GaProblem -Variable (New-GaVariable pump -Choice $pumps),
            (New-GaVariable day -Choice ([datetime] '2024-03-04'), ([datetime] '2024-03-05 14:30:15.5'))
        $journal = New-ScratchPath .jsonl
        $lines = Use-Culture $From { Request-GaTrial $problem -Journal $journal -Count 4 | ConvertTo-Csv }
        $rows = $lines | ConvertFrom-Csv | ForEach-Object { $_.Value = 1; $_ }
        Use-Culture $To { $rows | Submit-GaTrial $problem -Journal $journal 3>&1 } | Should -BeNullOrEmpty
        Import-GaJournal $journal | Should -HaveCount 4
        Select-String UserPoint $journal | Should -BeNullOrEmpty
    }

    It 'takes back rounding that breaks a mixture''s <_>, and says so once' -ForEach Precondition, Constraint {
        $rule = @{ $_ = { $a + $b + $c -eq 1 } }
        $mix, $journal = (New-GaProblem -Variable @{ a = 0, 1; b = 0, 1; c = 0, 1 } @rule), (New-ScratchPath .jsonl)
        $null = Request-GaTrial $mix -Journal $journal
        Set-Content $journal (Get-Content $journal -First 1)
        1..3 | ForEach-Object { "{`"Requested`":$_,`"Point`":[0.334,0.333,0.333]}" } | Add-Content $journal
        $rows = ConvertFrom-Csv 'Evaluation,a,b,c,Value', '1,0.33,0.33,0.33,1', '2,0.3,0.3,0.3,1', '3,0.4,0.3,0.3,1'
        $rows | Submit-GaTrial $mix -Journal $journal 3>&1 | Should -BeLike '*changed 2 trials*Row 1 was rounded*'
        $rows | Submit-GaTrial $mix -Journal $journal 3>&1 | Should -BeNullOrEmpty
        (Import-GaJournal $journal).a | Should -Be 0.334, 0.334, 0.4
    }
}
