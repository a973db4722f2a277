BeforeAll {
    . (Join-Path $PSScriptRoot 'FitHelpers.ps1')
    . (Join-Path $PSScriptRoot 'WorkbookHelpers.ps1')
}

Describe 'What follows a table in its file' {
    It 'leaves out <Form>, and says where' -ForEach @(
        @{ Form = 'a second table'; Below = '', 'Temperature,Change', '60,0.5', '70,0.9'; Says = 'Skipped 3 rows*line 6*' }
        @{ Form = 'a second table under a title'; Below = '[Melt]', 'x,Change', '60,0.5'; Says = 'Skipped 2 rows*line 6*' }
        @{ Form = 'a matrix with numbers for names'; Below = '', 'Results', ',1', '1,0.75', 'B,0.5'; Says = 'Skipped 3 rows*line 7*' }
        @{ Form = 'labelled results'; Below = '', 'Slope,2', 'Offset,"1,0"'; Says = 'Skipped 2 rows*line 6*' }
        @{ Form = 'results under a title'; Below = '', 'Fit', 'Slope,2', '9,9', 'Model,linear'; Says = 'Skipped 3 rows*line 7*' }
    ) {
        foreach ($delimiter in ',', "`t", ';') {
            $lines = ('x,y', '1,3', '2,5', '3,7.5' + $Below) -replace ',(?!0")', $delimiter
            $pairs, $warnings = Read-Pair (Save-Table $lines)
            $pairs | Should -BeExactly '1=3 2=5 3=7.5'
            @($warnings) -like '*another table*' | Should -BeLike $Says
        }
    }

    It 'leaves out results whose labels stand in an unused column' {
        (Read-Pair (Save-Table 'n,x,y', '1,1,3', '2,2,5', '', 'SD,0.7,1.4'))[0] | Should -BeExactly '1=3 2=5'
    }

    It 'leaves out a second table between spaces' {
        (Read-Pair (Save-Table 'x y', '1 3', '2 5', '', 'Hour Flow', '9 9'))[0] | Should -BeExactly '1=3 2=5'
    }

    It 'goes on where the header comes again' {
        $pairs, $warnings = Read-Pair (Save-Table 'x,y', '1,3', '', 'Name,Result', '9,9', '', 'x,y', 's,kg', '2,5')
        $pairs | Should -BeExactly '1=3 2=5'
        "$warnings" | Should -BeLike '*the header again*line 7*Skipped 2 rows*another table*'
    }

    It 'goes on after <Form>, but says that it may start another table' -ForEach @(
        @{ Form = 'a title'; Between = '', 'Day two' }
        @{ Form = 'a comment that stands apart'; Between = '', '# paused, restarted' }
        @{ Form = 'words in every column'; Between = 'paused,restarted' }
    ) {
        $pairs, $warnings = Read-Pair (Save-Table (@('x,y', '1,3') + $Between + '2,5'))
        $pairs | Should -BeExactly '1=3 2=5'
        "$warnings" | Should -BeLike '*may start another table*'
    }

    It 'takes empty lines between rows for nothing' {
        Read-Pair (Save-Table 'n,x,y', 'a,1,3', '', 'b,2,5', '', '', ',3,7') | Should -BeExactly '1=3 2=5 3=7'
    }
}

Describe 'A unit in every cell' {
    It 'reads <Cells>' -ForEach @(
        @{ Cells = '1.5 ms', '-2 ms' }
        @{ Cells = '1,5°C', '-2°C' }
        @{ Cells = '$1.5', '-$2' }
        @{ Cells = "1,5`u{A0}€", "-2`u{A0}€" }
        @{ Cells = '15e-1 m/s2', '-2 m/s2' }
        @{ Cells = "1.5 `u{B5}s", "-2 `u{3BC}s" }
    ) {
        Read-Pair (Save-Table 'x;y', "$($Cells[0]);1", "$($Cells[1]);2") | Should -BeExactly '1.5=1 -2=2'
        Read-Pair @{ x = $Cells[0]; y = 1 }, @{ x = $Cells[1]; y = 2 } | Should -BeExactly '1.5=1 -2=2'
    }

    It 'refuses <Cells>' -ForEach @(
        @{ Cells = '900 us', '1.5 ms', '2.5 ms' }
        @{ Cells = '1 mV', '2 mV', '3 MV' }
        @{ Cells = '1 ms', '2 ms', '3' }
        @{ Cells = '1', '2', '3 ms' }
        @{ Cells = '$1', '$2', '€3' }
        @{ Cells = '12 PM', '1 PM', '2 PM' }
        @{ Cells = '0x1', '0x2', '0x3' }
    ) {
        { Read-Pair (Save-Table (@('x,y') + $Cells.ForEach({ "$_,$_" }))) } | Should -Throw -ErrorId 'NotANumber,*'
    }

    It 'must be the same in the deviations, and in rows to predict' {
        $line = @{ Model = { $a * $x }; Response = 'y'; Variable = 'a' }
        $rows = ConvertFrom-Csv 'x,y,error', '1 kB,2 ms,50 us', '2 kB,4 ms,60 us'
        { New-GaProblem @line -Data $rows -StandardDeviation error } | Should -Throw '*in us*in ms*' -ErrorId 'ColumnKindDiffers,*'
        $fit = New-GaProblem @line -Data $rows | Invoke-TwinkleGa -Seed 1 -Final
        '3 kB', 3 | ForEach-Object { [Math]::Round(($fit | Get-GaPrediction -Data @{ x = $_ }).Predicted, 6) } | Should -Be 6, 6
        { $fit | Get-GaPrediction -Data @{ x = '3 MB' } } | Should -Throw '*in MB*in kB*' -ErrorId 'ColumnKindDiffers,*'
    }

    It 'is not a line of units that starts with a number' {
        (Read-Pair (Save-Table 'x,y', '1000 t,100 g', '1,3', '2,5'))[0] | Should -BeExactly '1=3 2=5'
    }
}

Describe 'A cell' {
    It 'is missing if it holds <_>' -ForEach '.', '..', '...', "`u{2026}", ':' {
        $pairs, $warning = Read-Pair (Save-Table 'x;y', "1;$_", '2;5', "$_;$_")
        $pairs | Should -BeExactly '2=5'
        $warning | Should -BeLike 'Skipped 2 rows*empty or N/A*'
    }

    It 'may fill a line up to its limit, and no further' {
        $line = '1,3,' + 'a' * (10000000 - 4)
        Read-Pair (Save-Table 'x,y,z', $line, '2,5') | Should -BeExactly '1=3 2=5'
        { Read-Pair (Save-Table 'x,y,z', "${line}a", '2,5') } | Should -Throw '*in one line*' -ErrorId 'DataTooLarge,*'
    }
}

Describe 'Times in a workbook' {
    It 'reads <Stored> in the format <Format> as <Read>' -ForEach @(
        @{ Format = 'h:mm:ss'; Stored = 0.25, 1, 1.5, 70; Read = 21600, 86400, 129600, 6048000 }
        @{ Format = 'h:mm'; Stored = -0.25, -1.25; Read = -21600, -108000 }
        @{ Format = '[$-x-systime]h:mm:ss\ AM/PM'; Stored = 0, 0.5, 1.5, -0.25; From1904 = $true; Read = 0, 43200, 129600, -21600 }
        @{ Format = '[h]:mm'; Stored = 0.5, 1.5; From1904 = $true; Read = 43200, 129600 }
        @{ Format = 'yyyy-mm-dd'; Stored = 1, 3; From1904 = $true; Read = 0, 2 }
        @{ Format = 'h:mm'; Stored = 45000.5, 45001; Read = 0, 0.5 }
        @{ Format = 'h:mm:ss'; Stored = '01:34:00.00000000000154875', '05:59:59.99999999999'; Iso = $true; Read = 5640, 21600 }
        @{ Format = 'h:mm:ss'; Stored = '1899-12-31T12:00', '1900-01-01', '1900-01-01T12:00'; Iso = $true; Read = 43200, 86400, 129600 }
        @{ Format = '[h]:mm:ss'; Stored = 'PT36H0M0.000S', '12:00:00'; Iso = $true; Read = 129600, 43200 }
        @{ Format = 'yyyy-mm-dd h:mm'; Stored = '2024-03-30', '2024-03-31T12:00:00'; Iso = $true; Read = 0, 1.5 }
    ) {
        $path = Save-Column $Format $Stored -From1904:([bool] $_['From1904']) -Iso:([bool] $_['Iso'])
        Read-Pair $path | Should -BeExactly "$((1..$Read.Count).ForEach({ "$($Read[$_ - 1])=$_" }))"
    }

    It 'says nothing of a row that is marked as not hidden' {
        Read-Pair (Save-Column '0' 5, 6, 7 -HiddenRow 3 -Hiding 'hidden="false"') | Should -BeExactly '5=1 6=2 7=3'
    }

    It 'uses a row with <_>, and says so' -ForEach 'hidden="1"', 'hidden="true"', 'r="3" ht="12.8" hidden="true"' {
        $pairs, $warning = Read-Pair (Save-Column '0' 5, 6, 7 -HiddenRow 3 -Hiding $_)
        $pairs | Should -BeExactly '5=1 6=2 7=3'
        $warning | Should -BeLike '*hidden*row 3*'
    }
}
