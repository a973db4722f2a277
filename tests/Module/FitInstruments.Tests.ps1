BeforeAll {
    . (Join-Path $PSScriptRoot 'FitHelpers.ps1')
    $clean = '1=3 2=5 3=7'
}

Describe 'A file as an instrument or an archive writes it' {
    It 'reads <Form> without a word' -ForEach @(
        @{ Form = 'aligned columns'; Lines = '   x    y   err', '   1    3   0.1', '   2    5   0.1', '   3    7   0.1' }
        @{ Form = 'a header behind #'; Lines = '# A run', '#  x y err', '1 3 9', '2 5 9', '3 7 9' }
        @{ Form = 'a header behind %'; Lines = '%x y', '1 3', '2 5', '3 7' }
        @{ Form = 'a mark joined to the first name'; Lines = '#x,y', '1,3', '2,5', '3,7' }
        @{ Form = 'a list of fields'; Lines = '#Fields: x y z', '1 3 9', '2 5 9', '3 7 9' }
        @{ Form = 'bars in the header alone'; Lines = '| x | y |', '1 3', '2 5', '3 7' }
        @{ Form = 'commas in the header alone'; Lines = '# x, y', '1 3', '2 5', '3 7' }
        @{ Form = 'units among the names'; Lines = 'n [1] x (s) y (m / s)', '9 1 3', '9 2 5', '9 3 7' }
        @{ Form = 'names of two words'; Lines = 'Run no   x   y', '9   1   3', '9   2   5', '9   3   7' }
        @{ Form = 'tabs that align'; Lines = "x`t`ty`terr", "1`t3`t9", "2`t5`t9", "3`t`t7`t9" }
        @{ Form = 'timestamps with a space'; Lines = 'When x y', '2024-01-01 10:00:00 1 3', '2024-01-02 10:00:00 2 5', '- 3 7' }
        @{ Form = 'labels with spaces'; Lines = 'Site     x  y', 'Site 2   1  3', '"B 4"    2  5', 'C        3  7' }
        @{ Form = 'remarks after the numbers'; Lines = 'x y', '1 3 # 4 probes', '2 5 wet day', '3 7' }
        @{ Form = 'a last column that may be empty'; Lines = 'x y Note', '1 3 a', '2 5', '3 7 b c' }
        @{ Form = 'Fortran''s exponents'; Lines = 'x y', '1.0D+00 3.0D+00', '2.0D+00 5.0D+00', '30.D-01 7.0D+00' }
        @{ Form = 'a title with the names'; Lines = 'y,x,and more', 'x,y', '1,3', '2,5', '3,7' }
    ) {
        Read-Pair (Save-Table $Lines) | Should -BeExactly $clean
    }

    It 'reads <Form>, and says so' -ForEach @(
        @{ Form = 'rows of units'; Lines = 'x,y', '1/s,kg', ',Avg', '1,3', '2,5', '3,7'; Says = "Skipped 2 rows*line 2: '1/s, kg'*" }
        @{ Form = 'a row that is commented out'; Lines = 'n,x,y', 'a,1,3', '#b,9,9', 'c,2,5', 'd,3,7'; Says = 'Skipped 1 row*line 3*' }
        @{ Form = 'a comment with numbers'; Lines = 'n x y', '0 1 3', '% 4 5', '0 2 5', '0 3 7'; Says = 'Skipped 1 row*line 3*' }
        @{ Form = 'closing lines'; Lines = 'n,x,y', 'a,1,3', 'b,2,5', 'c,3,7', 'Exiting, wait...', 'It is done.'; Says = 'Skipped 2 *' }
        @{ Form = 'a closing line with a number'; Lines = 'x y', '1 3', '2 5', '3 7', 'Wrote 3 rows in all'; Says = 'Skipped 1 *' }
        @{ Form = 'a repeated header'; Lines = 'x,y', '1,3', 'x,y', '2,5', '3,7'; Says = 'Skipped 1 row*line 3*' }
        @{ Form = 'a mark in a cell of its own'; Lines = '#,x,y', '1,3', '2,5', '3,7'; Says = "*x = '1', y = '3'*" }
        @{ Form = 'a blank cell'; Lines = 'n    x    y', '9    1    3', '     2    5', '9    3    7'; Says = '*line 3*by their place*' }
        @{ Form = 'names for some columns'; Lines = '#      x   y  a b', '9  9   1   3', '9  9   2   5', '9  9   3   7'; Says = '*place*' }
        @{ Form = 'a blank cell and a remark'; Lines = 'n  x  y', '9  1  3', '   2  5  odd', '9  3  7'; Says = '*line 3*by their place*' }
        @{ Form = 'a header that may be a title'; Lines = '# x and y', '1 9 3', '2 9 5', '3 9 7'; Says = '*may be a title*' }
    ) {
        $pairs, $warning = Read-Pair (Save-Table $Lines)
        $pairs | Should -BeExactly $clean
        $warning | Should -BeLike $Says
    }

    It 'refuses <Case>' -ForEach @(
        @{ Case = 'a name too few'; Lines = 'x y', '9 1 3', '9 2 5'; Id = 'TooManyCells' }
        @{ Case = 'a name too many'; Lines = 'Run no x y', '9 1 3', '9 2 5'; Id = 'MisalignedRow' }
        @{ Case = 'a label that splits'; Lines = 'Site x y Note', 'A 1 3 ok', 'B 2 2 5 ok', 'C 3 7 ok'; Id = 'TooManyCells' }
        @{ Case = 'a second header in another order'; Lines = 'x,y', '1,3', 'y,x', '5,2'; Id = 'HeaderChanges' }
        @{ Case = 'mixed units in the cells'; Lines = 'x,y', '1 s,3 V', '2 s,5 mV'; Id = 'NotANumber' }
        @{ Case = 'minutes that could be hours'; Lines = 'x,y', '12:30,3'; Id = 'NotANumber' }
        @{ Case = 'dates that read two ways'; Lines = 'x,y', '01/02/2024,1', '01/03/2024,3'; Id = 'AmbiguousDate' }
        @{ Case = 'a year that could come first'; Lines = 'x,y', '24-03-15,1', '24-03-16,3'; Id = 'AmbiguousDate' }
        @{ Case = 'dates in two orders'; Lines = 'x,y', '13/02/2024,1', '02/14/2024,3'; Id = 'MixedDateOrders' }
        @{ Case = 'a number among dates'; Lines = 'x,y', '2024-02-13,1', '45336,3'; Id = 'NotANumber' }
    ) {
        { Read-Pair (Save-Table $Lines) } | Should -Throw -ErrorId "$Id,*"
    }

    It 'warns of <Case>' -ForEach @(
        @{ Case = 'a code for missing values'; Lines = 'x,y', '1,3', '2,-99.99'; Says = '*-99.99*missing*' }
        @{ Case = 'a clock that passes midnight'; Lines = 'x,y', '23:59:59,3', '00:00:01,5'; Says = '*midnight*' }
        @{ Case = 'one day that reads two ways'; Lines = 'x,y', '1/2/2024 6:00,3', '1/2/2024 18:00,5'; Says = '*same either way*' }
        @{ Case = 'dates with and without a zone'; Lines = 'x,y', '2024-01-01T00:00Z,3', '2024-01-02,5'; Says = '*taken as UTC*' }
    ) {
        (Read-Pair (Save-Table $Lines))[1] | Should -BeLike $Says
    }

    It 'reads across the blocks of a long file, whatever the line ending' {
        foreach ($ending in "`n", "`r`n", "`r") {
            $path = Save-Table (@('x,y') + (1..40000).ForEach({ '1,2' }) + '1,"bad"') -Ending $ending
            { Read-Pair $path } | Should -Throw '*line 40002,*'
        }
    }
}

Describe 'Dates and times' {
    It 'reads <Later> as 1.5 days after <Earlier>' -ForEach @(
        @{ Earlier = '2024-02-28'; Later = '2024-02-29T12:00:00.000' }
        @{ Earlier = '2024-03-30T23:00:00+01:00'; Later = '2024-04-01T04:30:00-0530' }
        @{ Earlier = '12/03/2024'; Later = '13/03/2024 12:00' }
        @{ Earlier = '3/12/24 12:00:00 AM'; Later = '3/13/24 12:00 PM' }
        @{ Earlier = '12.03.2024'; Later = '13.03.2024 12:00:00' }
        @{ Earlier = '12-Mar-24'; Later = 'Wednesday, March 13, 2024 12:00:00 PM' }
        @{ Earlier = [datetime]'2024-12-31'; Later = [datetime]'2025-01-01 12:00' }
        @{ Earlier = [datetimeoffset]'2024-01-01T01:00+01:00'; Later = [datetimeoffset]'2024-01-02T12:00Z' }
    ) {
        Read-Pair @{ x = $Later; y = 1 }, @{ x = $Earlier; y = 2 } | Should -BeExactly '1.5=1 0=2'
    }

    It 'lets -Culture say which is the month' {
        $path = Save-Table 'x,y', '01/02/2024,1', '01/03/2024,3'
        Read-Pair $path x y -Culture en-US | Should -BeExactly '0=1 1=3'
        Read-Pair $path x y -Culture en-GB | Should -BeExactly '0=1 29=3'
    }

    It 'reads times as seconds' {
        Read-Pair (Save-Table 'x;y', '0:00:01,5;1', '25:00:00;2', '1.00:00:01;3', '1:00 PM;4') |
            Should -BeExactly '1.5=1 90000=2 86401=3 46800=4'
    }

    It 'takes objects although every command is given an -Encoding' {
        $PSDefaultParameterValues = @{ '*:Encoding' = 'utf8' }
        $problem = New-GaProblem -Model { $a * $x } -Data @{ x = 1; y = 2 } -Response y -Variable @{ a = 0, 9 }
        $problem.Evaluate(@{ a = 5 }).Value | Should -Be 9
    }
}
