# Writes a workbook whose column x has these stored values in one number format, and whose column y counts from 1.
function Save-Column([string] $Format, [string[]] $Stored, [switch] $From1904, [switch] $Iso, [int] $HiddenRow, [string] $Hiding) {
    $main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    $links = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
    $rows = foreach ($y in 1..$Stored.Count) {
        "<row $($y + 1 -eq $HiddenRow ? $Hiding : '')>" +
            "<c s='1' t='$($Iso ? 'd' : 'n')'><v>$($Stored[$y - 1])</v></c><c><v>$y</v></c></row>"
    }
    $header = -join ('x', 'y').ForEach({ "<c t='inlineStr'><is><t>$_</t></is></c>" })
    $parts = [ordered]@{
        'xl/styles.xml'              = "<styleSheet $main><numFmts><numFmt numFmtId='170' formatCode='$Format'/></numFmts>" +
            "<cellXfs><xf numFmtId='0'/><xf numFmtId='170'/></cellXfs></styleSheet>"
        'xl/run.xml'                 = "<worksheet $main><sheetData><row>$header</row>$(-join $rows)</sheetData></worksheet>"
        'xl/workbook.xml'            = "<workbook $main xmlns:r='$links'><workbookPr date1904='$($From1904 ? 1 : 0)'/>" +
            "<sheets><sheet name='Run' sheetId='1' r:id='run'/></sheets></workbook>"
        'xl/_rels/workbook.xml.rels' = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">' +
            "<Relationship Id='styles' Type='$links/styles' Target='styles.xml'/>" +
            "<Relationship Id='run' Type='$links/worksheet' Target='run.xml'/></Relationships>"
    }
    $path = Join-Path $TestDrive 'column.xlsx'
    $archive = [IO.Compression.ZipArchive]::new([IO.File]::Create($path), 'Create')
    foreach ($name in $parts.Keys) {
        $writer = [IO.StreamWriter]::new($archive.CreateEntry($name).Open())
        $writer.Write($parts[$name])
        $writer.Dispose()
    }
    $archive.Dispose()
    $path
}
