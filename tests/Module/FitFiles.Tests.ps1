BeforeAll {
    . (Join-Path $PSScriptRoot 'FitHelpers.ps1')
    $clean = '0.5=1250.75 2=-3 4=8'
}

Describe 'A file as people save it' {
    It 'reads <Form>' -ForEach @(
        @{ Form = 'commas'; Lines = 'x,y', '0.5,1250.75', '2,-3', '4,8', '' }
        @{ Form = 'semicolons'; Lines = 'x;y', '0.5;1250.75', '2;-3', '4;8' }
        @{ Form = 'tabs'; Lines = "x`ty", "0.5`t1,250.75", "2`t-3", "4`t8" }
        @{ Form = 'bars'; Lines = 'x|y', '0.5|1250.75', '2|-3', '4|8' }
        @{ Form = 'decimal commas'; Lines = 'x;y', '0,5;1250,75', '2;-3', '4;8' }
        @{ Form = 'quoted decimal commas'; Lines = '"x","y"', '"0,5","1250,75"', '"2","-3"', '"4","8"' }
        @{ Form = 'exponents and signs'; Lines = 'x,y', '5E-1,1.25075e+3', "+2,`u{2212}3", '4.,8.0' }
        @{ Form = 'a sep= line'; Lines = 'sep=^', 'x^y', '0.5^1250.75', '2^-3', '4^8' }
        @{ Form = 'a #TYPE line'; Lines = '#TYPE System.Management.Automation.PSCustomObject', 'x,y', '0.5,1250.75', '2,-3', '4,8' }
        @{ Form = 'a header that is a comment'; Lines = '# x,y', '0.5,1250.75', '2,-3', '4,8' }
        @{ Form = 'a title'; Lines = 'Growth, wet, and cold', '', 'Run;7', 'x;y', '0,5;1250,75', '2;-3', '4;8' }
        @{ Form = 'a title that names the columns'; Lines = 'y, x, and more', 'x,y', '0.5,1250.75', '2,-3', '4,8' }
        @{ Form = 'a title that starts with a quote'; Lines = '"Best" run', 'x,y', '0.5,1250.75', '2,-3', '4,8' }
        @{ Form = 'empty rows'; Lines = '', 'x,y', ',', '0.5,1250.75', '  ', '2,-3', '', '4,8', ',,,', "`u{1A}" }
        @{ Form = 'spaces and case'; Lines = " X , `"Y`" ", ' 0.5 , "1,250.75" ', "2,`u{A0}-3", '4 ,8' }
        @{ Form = 'mixed line endings'; Lines = "x,y`r", "0.5,1250.75`r2,-3", "4,8$(' ' * 80)" }
        @{ Form = 'a delimiter at the end of each row'; Lines = 'x,y,z', '0.5,1250.75,1,', '2,-3,1,', '4,8,1,' }
        @{ Form = 'a remark beside a row'; Lines = 'x,y', '0.5,1250.75', '2,-3,odd, check', '4,8' }
        @{ Form = 'unused columns of any kind'; Lines = '#,y,,a,A,x,Note', '#N/A,1250.75,,1.2.3,5" pipe,0.5, "wet, ""cold"""', '#2,-3,,"1,2",,2,"two', 'lines"', '#3,8,,,,4' }
        @{ Form = 'a category named Total'; Lines = 'Group,x,y', 'Total,0.5,1250.75', 'Men,2,-3', 'Total,4,8' }
    ) {
        Read-Pair (Save-Table $Lines) | Should -BeExactly $clean
    }

    It 'reads <Name> with each line ending' -ForEach @(
        @{ Name = 'UTF-8'; Encoding = [Text.UTF8Encoding]::new($false) }
        @{ Name = 'UTF-8 with a mark'; Encoding = [Text.UTF8Encoding]::new($true) }
        @{ Name = 'UTF-16'; Encoding = [Text.Encoding]::Unicode }
        @{ Name = 'UTF-16 without a mark'; Encoding = [Text.UnicodeEncoding]::new($false, $false) }
        @{ Name = 'big-endian UTF-16 without a mark'; Encoding = [Text.UnicodeEncoding]::new($true, $false) }
        @{ Name = 'UTF-32'; Encoding = [Text.Encoding]::UTF32 }
        @{ Name = 'Windows-1252'; Encoding = [Text.Encoding]::GetEncoding(1252) }
        @{ Name = 'the MS-DOS code page'; Encoding = [Text.Encoding]::GetEncoding(850) }
    ) {
        foreach ($ending in "`n", "`r`n", "`r") {
            $path = Save-Table 'Durée;Größe', "0,5;1`u{A0}250,75", '2;-3', '4;8' $Encoding $ending
            Read-Pair $path 'Durée' 'GRÖßE' | Should -BeExactly $clean
        }
    }

    It 'finds code page <Page> from the names in the model' -ForEach @(
        @{ Page = 1250; Column = 'Čas'; Response = 'Výška' }
        @{ Page = 1251; Column = 'Время'; Response = 'Масса' }
        @{ Page = 932; Column = '時間'; Response = '表示' }
        @{ Page = 936; Column = '时间'; Response = '质量' }
    ) {
        $path = Save-Table "$Column,$Response", '0.5,1250.75', '2,-3', '4,8' ([Text.Encoding]::GetEncoding($Page))
        Read-Pair $path $Column $Response | Should -BeExactly $clean
    }

    It 'matches names across spacing and separate accents' {
        Read-Pair (Save-Table "`"Dure`u{301}e", ' (h)",Dry  mass', '1,2') 'durée (h)' ' dry mass' | Should -BeExactly '1=2'
    }

    It 'takes -Encoding in every form, for a code page that it does not try' {
        $path = Save-Table 'Время,y', '1,2' ([Text.Encoding]::GetEncoding('koi8-r'))
        { Read-Pair $path 'Время' } | Should -Throw '*-Encoding*'
        foreach ($encoding in 'koi8-r', 20866, [Text.Encoding]::GetEncoding(20866)) {
            Read-Pair $path 'Время' y -Encoding $encoding | Should -BeExactly '1=2'
        }
    }

    It 'takes runs of spaces as a -Delimiter' {
        $path = Save-Table '  x        y', '0.5  1250.75 ', '  2       -3', '  4        8'
        Read-Pair $path | Should -BeExactly $clean
        Read-Pair $path x y -Delimiter ' ' | Should -BeExactly $clean
    }

    It 'reads a file that another program is writing, and lets go of it' {
        $path = Save-Table 'x,y', '1,2'
        $writer = [IO.File]::Open($path, 'Open', 'ReadWrite', 'Read')
        try { Read-Pair $path | Should -BeExactly '1=2' } finally { $writer.Dispose() }
        { Read-Pair $path x missing } | Should -Throw
        $writer = [IO.File]::Open($path, 'Open', 'ReadWrite', 'None')
        try { { Read-Pair $path } | Should -Throw '*close it there*' -ErrorId 'DataUnreadable,*' } finally { $writer.Dispose() }
    }

    It 'follows the location, takes brackets literally, and takes an item' {
        Push-Location -LiteralPath $TestDrive
        try {
            Set-Content -LiteralPath 'run [1].csv' -Value 'x,y', '1,2'
            Read-Pair './run [1].csv' | Should -BeExactly '1=2'
            Read-Pair @(Get-Item -LiteralPath 'run [1].csv') | Should -BeExactly '1=2'
        }
        finally { Pop-Location }
    }
}

Describe 'Rows that are left out' {
    It 'skips rows without a value, with one warning that counts them' {
        Read-Pair (Save-Table 'x,y,z', '1,2,', '3,,1', 'n/a,4,1', '#N/A,NaN,1', '5', '6,7,N/A') |
            Should -BeExactly '1=2 6=7', "Skipped 4 rows of 'table.csv' with an empty or N/A cell in a used column (first in line 3, column 'y')."
    }

    It 'skips a labelled total' {
        Read-Pair (Save-Table 'Run,x,y', 'a,1,2', 'b,3,4', 'Total:,4,6') | Should -BeExactly '1=2 3=4', "Skipped 1 row of 'table.csv' labelled as a total or a mean (line 4)."
    }

    It 'warns of a total without a label' {
        (Read-Pair (Save-Table 'x,y', '1,2', '2,3', '3,5', '4,7', '5,11', '15,28'))[1] | Should -BeLike '*is the sum of those above*'
    }
}

Describe 'A file that cannot be fitted' {
    It 'refuses <Case>' -ForEach @(
        @{ Case = 'text, by its line'; Lines = 'Title', '', 'x,y,Note', '1,2,"a', 'b"', '', '3,ca. 4,'; Id = 'NotANumber'; Says = "'table.csv', line 7, column 'y': 'ca. 4'*" }
        @{ Case = 'text in a row that also lacks a value'; Lines = 'x,y', '1,2', ',#DIV/0!'; Id = 'NotANumber'; Says = '*line 3*' }
        @{ Case = 'a label in a used column'; Lines = 'x,y', '1,2', 'Total,2'; Id = 'NotANumber'; Says = '*line 3*remove it*' }
        @{ Case = 'decimal commas without quotes'; Lines = 'x,y', '1,2', '1,5,2'; Id = 'TooManyCells'; Says = '*line 3 has 3 cells*' }
        @{ Case = 'a split cell before an empty one'; Lines = 'x,y,Note', '1,2,', '1,5,2,'; Id = 'TooManyCells'; Says = '*line 3*' }
        @{ Case = 'a quote that is never closed'; Lines = 'x,y,Note', '1,2,', '3,4,"wet', '5,6,'; Id = 'UnclosedQuote'; Says = '*line 3*' }
        @{ Case = 'a quote that the next one closes'; Lines = 'x,y,Note', '1,2,"wet', '3,4,', '5,6,"dry"'; Id = 'UnclosedQuote'; Says = '*line 2*' }
        @{ Case = 'an open quote in the first line'; Lines = '"Title', 'x,y', '1,2'; Id = 'UnclosedQuote'; Says = '*line 1*' }
        @{ Case = 'a missing response'; Lines = 'A title', 'x;Dry mass;y (kg)', '1;2;3'; Id = 'ColumnNotFound'; Says = "*Did you mean 'y (kg)'?*'x', 'Dry mass', 'y (kg)'." }
        @{ Case = 'a file without a header'; Lines = '1,2', '3,4'; Id = 'ColumnNotFound'; Says = '*no header*' }
        @{ Case = 'JSON'; Lines = '[', '{ "x": 1, "y": 2 }', ']'; Id = 'ColumnNotFound'; Says = '*ConvertFrom-Json*' }
        @{ Case = 'two columns of a used name'; Lines = 'x,y,X', '1,2,3'; Id = 'DuplicateColumn'; Says = 'Columns 1 and 3*' }
        @{ Case = 'an empty file'; Lines = @(); Id = 'NoRows'; Says = '*is empty*' }
        @{ Case = 'a header alone'; Lines = 'x,y', ''; Id = 'NoRows'; Says = '*no rows*' }
        @{ Case = 'a workbook'; Lines = "PK`u{3}`u{4}"; Id = 'DataIsWorkbook'; Says = '*save the sheet as CSV*' }
        @{ Case = 'a sheet saved as XML'; Lines = '<?xml version="1.0"?>', '<Workbook/>'; Id = 'DataIsWorkbook'; Says = '*CSV*' }
        @{ Case = 'bytes that are no text'; Lines = -join [char[]](0..255); Id = 'DataIsNotText'; Says = '*not text*' }
    ) {
        { Read-Pair (Save-Table $Lines) } | Should -Throw $Says -ErrorId "$Id,*"
    }

    It 'refuses a missing file and a folder' {
        { Read-Pair (Join-Path $TestDrive 'none/none.csv') } | Should -Throw '*none.csv*' -ErrorId 'DataNotFound,*'
        { Read-Pair "$TestDrive" } | Should -Throw '*is a folder*' -ErrorId 'DataUnreadable,*'
    }

    It 'refuses -<Name> <Value>' -ForEach @(
        @{ Name = 'Delimiter'; Value = 'a' }
        @{ Name = 'Delimiter'; Value = '"' }
        @{ Name = 'Encoding'; Value = 'klingon' }
        @{ Name = 'Encoding'; Value = 99999 }
        @{ Name = 'Culture'; Value = 'German' }
    ) {
        $option = @{ $Name = $Value }
        { Read-Pair (Save-Table 'x,y', '1,2') x y @option } | Should -Throw "-$Name is '$Value'*" -ErrorId "Invalid$Name,*"
    }

    It 'refuses too many rows before it reads one' {
        { Read-Pair (Save-Table "x,y`ntext,2$("`n" * 10000001)") } | Should -Throw '*more than 10,000,000 rows*' -ErrorId 'DataTooLarge,*'
        { Read-Pair (@(@{ x = 'text'; y = 2 }) * 10000001) } | Should -Throw '*more than 10,000,000 rows*' -ErrorId 'DataTooLarge,*'
    }
}
