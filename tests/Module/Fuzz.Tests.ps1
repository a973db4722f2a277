# Feeds the readers seeded mutations of the project's samples. A failure names its seed: set the environment variable
# TWINKLEGA_FUZZ to 17 to replay one, or to 1-5000 for a long run.
BeforeAll {
    . "$PSScriptRoot/WorkbookHelpers.ps1"
    $first, $last = ($env:TWINKLEGA_FUZZ ?? '1-60') -split '-'
    $seeds = [int] $first..[int] ($last ?? $first)
    $path = Join-Path $TestDrive mutant
    $examples = "$PSScriptRoot/../../examples"

    $pieces = ('" "" , ; | # % - . : / \ { } [ ] ~ = 0 e E+ null true NaN N/A 1,234 1.234,5 1e308 1e999 -1 2147483648 4294967296 ' +
        '99999999999999999999 9999-12-31T23:59:59-19:59 0001-01-01 0002-01-01T00:00+19:00 31/02/24 24:00:00 999999:59:60 99999.23:00:00 ' +
        'PM Z Mar sep=; Total ms $ #NAME? \ud800 {"Type":"x"} [[]] "Version":1 "Dimension":99999').Split(' ') +
        (' ', '   ', "`t", "`n", "`n`n", "`r", "`0", "`u{FEFF}", "`u{2212}", "`u{663}", "`u{301}", [string] [char] 0xD800, "`u{FFFE}")

    function Edit-Text([string] $Text, [Random] $Random) {
        foreach ($edit in 0..$Random.Next(4)) {
            $start = $Random.Next($Text.Length + 1)
            $length = [Math]::Min($Random.Next(2) ? $Random.Next(4) : $Random.Next(80), $Text.Length - $start)
            $piece = $pieces[$Random.Next($pieces.Count)]
            $words = [regex]::Matches($Text, $Random.Next(3) ? '[\w.+-]+' : '"\w*"|\[[^\[\]]*\]')
            $word = $words.Count ? $words[$Random.Next($words.Count)] : [regex]::Match($Text, '^')
            $Text = switch ($Random.Next(9)) {
                0 { $Text.Remove($start, $length) }
                1 { $Text.Insert($Random.Next($Text.Length + 1), $Text.Substring($start, $length)) }
                2 { $Text.Insert($start, $piece) }
                3 { $Text.Insert($start, $piece * $Random.Next(2000)) }
                4 { $Random.Next(4) ? $Text.Insert($start, [char] $Random.Next(256)) : $Text.Substring(0, $start) }
                5 { $Text.Remove($word.Index, $word.Length).Insert($word.Index, "$($words[$Random.Next($words.Count)])") }
                6 { $Text.Remove($word.Index, $word.Length).Insert($word.Index, ('', '""', 'null', '[]')[$Random.Next(4)]) }
                default { $Text.Remove($word.Index, $word.Length).Insert($word.Index, $piece) }
            }
        }
        $Text
    }

    function Save-Mutant([string] $Text, [Random] $Random) {
        $encoding = $Random.Next(8) ? [Text.Encoding]::UTF8 : ([Text.Encoding]::Unicode, [Text.Encoding]::Latin1)[$Random.Next(2)]
        [IO.File]::WriteAllBytes($path, $encoding.GetBytes((Edit-Text $Text $Random)))
        $path
    }

    # Each input must be read, or refused with one of the module's own errors. The limits are far beyond what a few kilobytes need.
    function Assert-Robust([scriptblock] $Read) {
        $WarningPreference = 'SilentlyContinue'
        $refused = 0
        $failures = foreach ($seed in $seeds) {
            $bytes, $time = [GC]::GetAllocatedBytesForCurrentThread(), [Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime
            try {
                $null = & $Read ([Random]::new($seed))
            }
            catch {
                $refused++
                if ($_.Exception.GetType().Name -ne 'FaultException') { "Seed ${seed}: $($_.Exception.GetType().Name): $_" }
            }
            if ([GC]::GetAllocatedBytesForCurrentThread() - $bytes -gt 200MB) { "Seed $seed took more than 200 MB." }
            if ([Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime - $time -gt '0:0:20') { "Seed $seed took 20 CPU seconds." }
        }
        $failures -join "`n" | Should -BeNullOrEmpty
        if ($seeds.Count -ge 60) {
            $refused | Should -BeIn (1..($seeds.Count - 1)) -Because 'the mutants must reach both outcomes'
        }
    }

    function Read-Table($Data, [string] $Column, [string] $Response) {
        New-GaProblem -Model ([scriptblock]::Create("`$a * `$$Column")) -Data $Data -Response $Response -Variable @{ a = 0, 1 } -NoCompile
    }
}

Describe 'A mutant gives rows or a named error' {
    It 'as a table' {
        $cooling = Get-Content "$examples/cooling.csv" -Raw
        $samples = $cooling, $cooling.Replace(',', ';').Replace('.', ','), ($cooling -replace '([^,\r\n]+)', '"$1"')
        Assert-Robust { param($Random) Read-Table (Save-Mutant $samples[$Random.Next(3)] $Random) Minutes 'Tea temperature' }
    }

    It 'as aligned columns with a second table' {
        $sample = Import-Csv "$examples/stops.csv" | Select-Object -First 8 | Format-Table | Out-String
        $sample += Import-Csv "$examples/machines.csv" | Select-Object -First 3 | Format-Table | Out-String
        Assert-Robust { param($Random) Read-Table (Save-Mutant $sample $Random) East North }
    }

    It 'as dates, times and units' {
        $samples = '2024-03-15T10:20:30.5+01:00', '15.03.2024 10:20', '3/15/24 1:20:30 PM', 'Friday, 15 March 2024', '15-Mar-24',
            '1.02:03:04.5', '1,234.5 ms', '-$12'
        Assert-Robust {
            param($Random)
            $cell = $samples[$Random.Next($samples.Count)]
            $rows = @{ x = Edit-Text $cell $Random; y = 1 }, @{ x = $Random.Next(2) ? $cell : $null; y = 2 }
            Read-Table $rows x y
        }
    }

    It 'as a workbook' {
        Assert-Robust {
            param($Random)
            $format, $stored = (Edit-Text 'h:mm:ss' $Random), (Edit-Text '0.5 1.5' $Random) -replace '\p{Cs}'
            $format, $stored = $Random.Next(2) ? ($format, '0.5 1.5') : ('h:mm', $stored)
            Read-Table (Save-Column $format $stored.Split(' ') -From1904:($Random.Next(2) -eq 0) -Iso:($Random.Next(4) -eq 0)) x y
        }
    }

    It 'as a journal' {
        $samples = (1, 2).ForEach({ (Get-Content "$PSScriptRoot/Samples/journal-$_.jsonl" -First 12) -join "`n" })
        Assert-Robust {
            param($Random)
            $journal = Save-Mutant $samples[$Random.Next(2)] $Random
            Import-GaJournal $journal | ConvertTo-Csv
            Import-GaJournal $journal -Best
        }
    }

    It 'as a sheet' {
        $variables = (New-GaVariable Water 60 85), (New-GaVariable Eggs 1 4 -Integer), (New-GaVariable Gaps -1 1 -Dimension 2),
            (New-GaVariable Flag -Choice '-O2', '1-2'), (New-GaVariable Day -Choice ([datetime] '2024-03-04'), ([datetime] '2024-04-03')),
            (New-GaVariable Route -Permutation a, 'b, c', d)
        $problem, $journal = (New-GaProblem -Variable $variables -Constraint { $_.Height -ge 9 }), "$path.jsonl"
        $trials = Request-GaTrial $problem -Journal $journal -Count 3 -Seed 1 | ForEach-Object { $_.Value, $_.Height = 1.5, 10; $_ }
        $sample = $trials | ConvertTo-Csv | ConvertFrom-Csv | ConvertTo-Json | ConvertFrom-Json -AsHashtable
        $open = Get-Content $journal
        Assert-Robust {
            param($Random)
            $row = [ordered] @{} + $sample[$Random.Next(3)]
            $name = @($row.Keys)[$Random.Next($row.Count)]
            $row[$Random.Next(8) ? $name : (Edit-Text $name $Random)] = Edit-Text $row[$name] $Random
            $row.Evaluation = $Random.Next(4) ? $row.Evaluation : $null
            Set-Content $journal $open
            $row | Submit-GaTrial $problem -Journal $journal

            # What was stored must be readable.
            try { Import-GaJournal $journal } catch { throw "$_" }
        }
    }
}
