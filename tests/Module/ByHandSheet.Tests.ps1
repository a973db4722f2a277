BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"

    $bread = New-GaProblem -Variable (New-GaVariable Water 60 85), (New-GaVariable Salt 0 1 -Step 0.125), (New-GaVariable Eggs 1 4 -Integer)

    # Opens the trials 1 and 2 at known points, and submits the lines as a sheet.
    function Submit-Sheet([string[]] $Line) {
        $null = Request-GaTrial $bread -Journal $journal
        $header = Get-Content $journal -First 1
        Set-Content $journal $header, '{"Requested":1,"Point":[72.34567891234567,0.375,2]}', '{"Requested":2,"Point":[61.5,0.5,3]}'
        $Line | ConvertFrom-Csv -Delimiter ';' | Submit-GaTrial $bread -Journal $journal -PassThru
    }
}

Describe 'A sheet of trials' {
    BeforeEach {
        $journal = New-ScratchPath .jsonl
    }

    It 'gives <Expected> for <Case>' -ForEach @(
        @{ Case = 'ten digits'; Cells = '72.34567891;0.375;2;7.5'; Expected = '72.3456789123457 0.375 2 7.5' }
        @{ Case = 'two decimals'; Cells = '72.35;0.38;2.00;7.50'; Expected = '72.35 0.375 2 7.5' }
        @{ Case = 'edited values'; Cells = '70;0.3;3;7'; Expected = '70 0.3 3 7' }
        @{ Case = 'decimal commas'; Cells = '72,346;0,375;2;1.234,5'; Expected = '72.346 0.375 2 1234.5' }
        @{ Case = 'a typed comma'; Cells = '72.35;0.375;2;7,5'; Expected = '72.35 0.375 2 7.5' }
        @{ Case = 'commas that other cells explain'; Cells = '72,35;0,375;2;7,125'; Expected = '72.35 0.375 2 7.125' }
        @{ Case = 'empty variables'; Cells = ";;; $([char] 0x2212)7 "; Expected = '72.3456789123457 0.375 2 -7' }
        @{ Case = 'a duration'; Cells = ';;;00:01:30'; Expected = '72.3456789123457 0.375 2 90' }
        @{ Case = 'a failure'; Cells = ';;;FAILED'; Expected = '72.3456789123457 0.375 2 NaN' }
    ) {
        $row = Submit-Sheet 'Evaluation;Water;Salt;Eggs;Value', "1;$Cells" 3> $null
        "$($row.Water) $($row.Salt) $($row.Eggs) $($row.Value)" | Should -Be $Expected
    }

    It 'may have reordered, added and recased columns, and empty rows' {
        $null = Submit-Sheet ' VALUE ;Note;evaluation;Seed;Batch', ';;;;', '7;;2;;', ';;;;', '8;too dry;1;3;007'
        $rows = Import-GaJournal $journal | ConvertTo-Csv | ConvertFrom-Csv
        $rows.ForEach({ "$($_.Evaluation)|$($_.Value)|$($_.Note)|$($_.MySeed)|$($_.Batch)" }) | Should -Be '2|7|||', '1|8|too dry|3|007'
    }

    It 'leaves a row open whose result is "<_>"' -ForEach '', 'N/A' {
        $null = Submit-Sheet 'Evaluation;Value', "1;$_", '2;5'
        (Request-GaTrial $bread -Journal $journal -Pending).Evaluation | Should -Be 1
    }

    It 'can be submitted again after a spreadsheet has rounded it' {
        $null = Submit-Sheet 'Evaluation;Value', '1;0.1234567891234567'
        ConvertFrom-Csv 'Evaluation,Water,Value', '1,72.3,0.1234567891' | Submit-GaTrial $bread -Journal $journal -PassThru |
            Should -BeNullOrEmpty
    }

    It 'is refused with <Id>' -ForEach @(
        @{ Lines = 'Evaluation;Value', '1;1,234'; Id = 'AmbiguousNumber'; Says = '*1234 or 1.234*' }
        @{ Lines = 'Evaluation;Value', '1;#DIV/0!'; Id = 'NotANumber'; Says = "Row 1 has Value = '#DIV/0!'*" }
        @{ Lines = 'Evaluation;Eggs;Value', '1;2.5;1'; Id = 'NotANumber'; Says = '*Eggs*whole*' }
        @{ Lines = 'Evaluation,Value', '1,7'; Id = 'MissingColumn'; Says = '*-Delimiter*' }
    ) {
        { Submit-Sheet $Lines } | Should -Throw $Says -ErrorId "$Id,*"
    }

    It 'warns of a variable whose column was renamed' {
        $said = Submit-Sheet 'Evaluation;Water (ml);Value', '1;70;5' 3>&1 | Where-Object Message
        "$said" | Should -BeLike "*no column Water*'Water (ml)'*"
    }

    It 'keeps every kind of variable through a file under <_>' -ForEach en-US, de-DE {
        $variables = (New-GaVariable gaps 0 1 -Dimension 2), (New-GaVariable rate 1e-6 1 -LogScale), (New-GaVariable free),
            (New-GaVariable mode -Choice 0.5, 'a, "b"', $true), (New-GaVariable route -Permutation a, 'b, c', d),
            (New-GaVariable packed -Subset 1, 2), (New-GaVariable placed -Choice x, y -Dimension 3)
        $problem = New-GaProblem -Variable $variables
        $file = New-ScratchPath .csv
        $culture = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $_
            Request-GaTrial $problem -Journal $journal -Count 12 -Seed 1 | ForEach-Object { $_.Value = 0.5; $_ } |
                Export-Csv $file -UseCulture
            Import-Csv $file -UseCulture | Submit-GaTrial $problem -Journal $journal
        }
        finally {
            [cultureinfo]::CurrentCulture = $culture
        }
        (Import-GaJournal $journal).Value | Should -Be (@(0.5) * 12)
        Select-String UserPoint $journal | Should -BeNullOrEmpty
    }
}
