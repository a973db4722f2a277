BeforeAll {
    . (Join-Path $PSScriptRoot 'FitHelpers.ps1')
}

Describe 'Numbers in text' {
    It 'reads <Text> as <Number>, in a file and in an object' -ForEach @(
        @{ Text = '1,5'; Number = 1.5 }
        @{ Text = '0,125'; Number = 0.125 }
        @{ Text = '1234,567'; Number = 1234.567 }
        @{ Text = '1,234,567'; Number = 1234567 }
        @{ Text = '-1.234.567,5'; Number = -1234567.5 }
        @{ Text = "1`u{202F}234,5"; Number = 1234.5 }
        @{ Text = '1 234'; Number = 1234 }
        @{ Text = "1'234.5"; Number = 1234.5 }
        @{ Text = '12,34,567.5'; Number = 1234567.5 }
        @{ Text = "1,234E`u{2212}02"; Number = 0.01234 }
    ) {
        Read-Pair (Save-Table 'x;y', "$Text;1") | Should -BeExactly "$Number=1"
        Read-Pair @{ x = $Text; y = 1 } | Should -BeExactly "$Number=1"
    }

    It 'takes <_> for no number' -ForEach '1,2,3', '1.234.5', '1,234.567,8', '1,234 567.8', '12 34', '5%', '(5)', '5-', '-', '0x10', '1e999', 'Infinity' {
        { Read-Pair @{ x = $_; y = 1 } } | Should -Throw "*row 1, column 'x': '$_'*" -ErrorId 'NotANumber,*'
    }

    It 'settles 1,234 by <By>' -ForEach @(
        @{ By = 'a later decimal comma'; Lines = 'x;y', '7;1', '1,234;1', '8;1', '0,5;1'; Pairs = '7=1 1.234=1 8=1 0.5=1' }
        @{ By = 'a later decimal point'; Lines = 'x;y', '1,234;1', '0.5;1'; Pairs = '1234=1 0.5=1' }
        @{ By = 'the other used column'; Lines = 'x;y', '1,234;0.5', '2;1'; Pairs = '1234=0.5 2=1' }
        @{ By = 'an unused column that agrees'; Lines = 'x;y;z', '1,234;1;0,5'; Pairs = '1.234=1' }
    ) {
        Read-Pair (Save-Table $Lines) | Should -BeExactly $Pairs
    }

    It 'asks about <Text> between <Delimiter>, and -Culture settles it' -ForEach @(
        @{ Text = '1,234'; Delimiter = ','; English = 1234; German = 1.234 }
        @{ Text = '1,234'; Delimiter = ';'; English = 1234; German = 1.234 }
        @{ Text = '1.234'; Delimiter = ';'; English = 1.234; German = 1234 }
    ) {
        $path = Save-Table ('x|y', '2|1', "`"$Text`"|1").Replace('|', $Delimiter)
        { Read-Pair $path } | Should -Throw "*line 3, column 'x': '$Text' can be read two ways*-Culture*" -ErrorId 'AmbiguousNumber,*'
        Read-Pair $path x y -Culture en-US | Should -BeExactly "2=1 $English=1"
        Read-Pair $path x y -Culture ([cultureinfo]'de-DE') | Should -BeExactly "2=1 $German=1"
    }

    It 'lets no unused column make a thousands separator of a mark' {
        { Read-Pair (Save-Table 'x;y;Version', '1,234;1;7.4') } | Should -Throw -ErrorId 'AmbiguousNumber,*'
    }

    It 'takes 1.234 as a decimal: silently between commas, and with a warning where the delimiter says nothing' {
        Read-Pair (Save-Table 'x,y', '1.234,1') | Should -BeExactly '1.234=1'
        foreach ($data in (Save-Table "x`ty", "1.234`t1"), @{ x = '1.234'; y = 1 }) {
            $pairs, $warning = Read-Pair $data
            $pairs | Should -BeExactly '1.234=1'
            $warning | Should -BeLike "*'1.234' can be read two ways*-Culture*"
        }
    }

    It 'refuses a column with both marks, and a mark against -Culture' {
        { Read-Pair (Save-Table 'x;y', '1.5;1', '2,5;1') } | Should -Throw "*line 3*'2,5'*'1.5' in line 2*" -ErrorId 'MixedDecimalMarks,*'
        { Read-Pair @{ x = '1,5'; y = 1 } x y -Culture en-US } | Should -Throw '*-Culture*' -ErrorId 'MixedDecimalMarks,*'
    }

    It 'reads what <_> writes, with and without separators, whatever the present culture' -ForEach 'en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE', 'hi-IN' {
        $culture, $before, $random = [cultureinfo]$_, [cultureinfo]::CurrentCulture, [Random]::new(1)
        $numbers = 1..12 | ForEach-Object { [Math]::Round(($random.NextDouble() - 0.5) * [Math]::Pow(10, $_), 2) }
        try {
            [cultureinfo]::CurrentCulture = 'tr-TR'
            foreach ($format in 'N2', 'R', 'E16') {
                $path = Save-Table (@('TIME;y') + $numbers.ForEach({ $_.ToString($format, $culture) + ';1' }))
                Read-Pair $path time | Should -BeExactly "$($numbers.ForEach({ "$_=1" }))"
            }
        }
        finally { [cultureinfo]::CurrentCulture = $before }
    }
}

Describe 'Rows that are objects' {
    It 'reads Import-Csv as it reads the file' {
        $path = Save-Table 'X ;y;Note', '1,5;2;a', ';;', '3;N/A;b', '4;1.234,5;c'
        $pairs, $warning = Read-Pair (Import-Csv -LiteralPath $path -Delimiter ';')
        $pairs | Should -BeExactly '1.5=2 4=1234.5'
        $warning | Should -BeLike "Skipped 1 row of -Data*row 3, column 'y'*"
        { Read-Pair (Import-Csv -LiteralPath $path) } | Should -Throw '*Import-Csv its -Delimiter*'
    }

    It 'reads any mix of rows and numeric types' {
        $rows = @{ y = 9 }, [ordered]@{ X = [decimal]1.5; y = 2L }, $null, [pscustomobject]@{ x = [timespan]::FromMinutes(1); y = [byte]3; When = Get-Date }, @{ x = [double]::NaN; y = 1 }
        $pairs, $warning = Read-Pair $rows
        $pairs | Should -BeExactly '1.5=2 60=3'
        $warning | Should -BeLike 'Skipped 2 rows*'
    }

    It 'reads a database table, its rows, its view and its reader' {
        $table = [Data.DataTable]::new()
        $null = $table.Columns.Add('x', [int]), $table.Columns.Add('Y', [double]), $table.Rows.Add(1, 2.5), $table.Rows.Add(2, [DBNull]::Value), $table.Rows.Add(3, 4)
        foreach ($data in $table, $table.Rows, $table.Select(), $table.DefaultView, $table.CreateDataReader()) {
            (Read-Pair $data)[0] | Should -BeExactly '1=2.5 3=4'
        }
    }

    It 'refuses <Case>' -ForEach @(
        @{ Case = 'no rows'; Rows = @(); Id = 'NoRows'; Says = '-Data has no rows*' }
        @{ Case = '$null'; Rows = $null; Id = 'NoRows'; Says = '-Data has no rows*' }
        @{ Case = 'lines of text'; Rows = 'x,y', '1,2'; Id = 'InvalidData'; Says = '*ConvertFrom-Csv*' }
        @{ Case = 'a table in one text'; Rows = "x,y`n1,2"; Id = 'InvalidData'; Says = '*ConvertFrom-Csv*' }
        @{ Case = 'an array for each column'; Rows = @{ x = 1, 2; y = 3, 4 }; Id = 'NotANumber'; Says = '*one object for each row*' }
        @{ Case = 'bare numbers'; Rows = 1, 2; Id = 'InvalidData'; Says = '*no named columns*' }
        @{ Case = 'infinity'; Rows = @{ x = [double]::PositiveInfinity; y = 1 }; Id = 'NotANumber'; Says = '*not a finite number*' }
    ) {
        { Read-Pair $Rows } | Should -Throw $Says -ErrorId "$Id,*"
    }

    It 'refuses the options of a file' {
        { Read-Pair @{ x = 1; y = 1 } x y -Delimiter ';' } | Should -Throw '*apply to a file*' -ErrorId 'InvalidData,*'
    }
}
