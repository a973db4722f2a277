BeforeAll {
    . (Join-Path $PSScriptRoot 'FitHelpers.ps1')

    # Writes the least that a workbook needs. Each sheet is a list of rows such as 'x,1.5,#DIV/0!', and a cell d45000 is that date.
    function Save-Workbook([Collections.IDictionary] $Sheets, [int] $PaddingMegabytes) {
        $main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
        $links = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
        $parts = [ordered]@{ 'xl/styles.xml' = "<styleSheet $main><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>" }
        $list = ''
        $targets = "<Relationship Id='styles' Type='$links/styles' Target='styles.xml'/>"
        foreach ($name in $Sheets.Keys) {
            $rows = foreach ($row in $Sheets[$name]) {
                $cells = switch -Regex ($row.Split(',')) {
                    '^[\d.]+$' { "<c><v>$_</v></c>" }
                    '^d[\d.]+$' { "<c s='1'><v>$($_.Substring(1))</v></c>" }
                    '^#' { "<c t='e'><v>$_</v></c>" }
                    default { "<c t='inlineStr'><is><t>$_</t></is></c>" }
                }
                "<row>$(-join $cells)</row>"
            }
            $list += "<sheet name='$name' sheetId='$($parts.Count)' r:id='$name'/>"
            $targets += "<Relationship Id='$name' Type='$links/worksheet' Target='$name.xml'/>"
            $parts["xl/$name.xml"] = "<worksheet $main><sheetData>$(-join $rows)$(' ' * ($PaddingMegabytes * 1e6))</sheetData></worksheet>"
        }
        $parts['xl/workbook.xml'] = "<workbook $main xmlns:r='$links'><sheets>$list</sheets></workbook>"
        $package = 'xmlns="http://schemas.openxmlformats.org/package/2006/relationships"'
        $parts['xl/_rels/workbook.xml.rels'] = "<Relationships $package>$targets</Relationships>"

        $path = Join-Path $TestDrive 'book.xlsx'
        $archive = [IO.Compression.ZipArchive]::new([IO.File]::Create($path), 'Create')
        foreach ($name in $parts.Keys) {
            $writer = [IO.StreamWriter]::new($archive.CreateEntry($name).Open())
            $writer.Write($parts[$name])
            $writer.Dispose()
        }
        $archive.Dispose()
        $path
    }
}

Describe 'A workbook' {
    It 'is read from the sheet that holds the names, by the rules of a text file' {
        $path = Save-Workbook ([ordered]@{ Notes = 'y,is the mass'; Run = 'A title', 'x,y', 's,kg', '1.234,3', '2,#N/A', '3,7' })
        $pairs, $units, $missing = Read-Pair $path
        $pairs | Should -BeExactly '1.234=3 3=7'
        $units | Should -BeLike "Skipped 1 row of sheet 'Run' of 'book.xlsx'*row 3*"
        $missing | Should -BeLike "*N/A*row 5, column 'y'*"
        { Read-Pair (Save-Workbook @{ Run = 'x,y', '1,#DIV/0!' }) } | Should -Throw '*row 2*#DIV*' -ErrorId 'NotANumber,*'
    }

    It 'has dates as days, and times as seconds' {
        Read-Pair (Save-Workbook @{ Run = 'x,y', 'd45001.5,d0.25', 'd45000,d0.5' }) | Should -BeExactly '1.5=21600 0=43200'
    }

    It 'needs -Worksheet where two sheets would do' {
        $path = Save-Workbook ([ordered]@{ One = 'x,y', '1,2'; Two = 'x,y', '3,4' })
        { Read-Pair $path } | Should -Throw "*'One', 'Two'*-Worksheet*" -ErrorId 'AmbiguousWorksheet,*'
        Read-Pair $path x y -Worksheet two | Should -BeExactly '3=4'
        { Read-Pair $path x y -Worksheet Three } | Should -Throw "*'One', 'Two'*" -ErrorId 'WorksheetNotFound,*'
        { Read-Pair (Save-Table 'x,y', '1,2') x y -Worksheet One } | Should -Throw '*is text*' -ErrorId 'InvalidData,*'
    }

    It 'is refused if it unpacks to a huge size, even where it declares a small one' {
        $path = Save-Workbook @{ Run = 'x,y', '1,2' } -PaddingMegabytes 51
        { Read-Pair $path } | Should -Throw '*unpacks to 51,*' -ErrorId 'DataTooLarge,*'

        $bytes = [IO.File]::ReadAllBytes($path)
        $text = [Text.Encoding]::Latin1.GetString($bytes)

        # The archive's directory has an entry's size 22 bytes before its name.
        [BitConverter]::GetBytes(1000).CopyTo($bytes, $text.LastIndexOf('xl/Run.xml', [StringComparison]::Ordinal) - 22)
        [IO.File]::WriteAllBytes($path, $bytes)
        { Read-Pair $path } | Should -Throw '*damaged*' -ErrorId 'DataIsWorkbook,*'
    }

    It 'costs nothing to those who open none' {
        $loaded = pwsh -NoProfile -Command {
            Import-Module $args[0]
            $null = New-GaProblem -Model { $a * $x } -Data $args[1] -Response y -Variable @{ a = 0, 1 }
            [AppDomain]::CurrentDomain.GetAssemblies().ForEach({ $_.GetName().Name })
        } -args (Join-Path $PSScriptRoot '../../TwinkleGa.psd1'), (Save-Table 'x,y', '1,2')
        $loaded | Should -Contain 'TwinkleGa.Core'
        $loaded | Should -Not -Contain 'ExcelDataReader'
    }
}
