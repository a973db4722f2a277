BeforeAll {
    function Get-Page([Parameter(ValueFromPipeline)] $Row, [hashtable] $With = @{}) {
        $input | Export-GaReport TestDrive:/page.html @With
        Get-Content TestDrive:/page.html -Raw
    }

    function Get-Title($Page) { [regex]::Matches($Page, '<figcaption><b>(.*?)</b>').ForEach({ $_.Groups[1].Value }) }
    filter Get-Text { [Net.WebUtility]::HtmlDecode(($_ -replace '(?s)<style>.*</style>|<[^>]*>', ' ')) -replace '\s+', ' ' }
}

Describe 'The report of a journal' {
    BeforeAll {
        $speed = New-GaProblem -Name Speed -Maximize -Variable @{ size = 0, 1; age = 0, 1; salt = 0, 1 } {
            if ($salt -gt 0.8) { throw "<b>Out of memory at $salt" }
            10 * $size + $age
        }
        $journal = Join-Path $TestDrive speed.jsonl
        $speed | Invoke-TwinkleGa -Variant TGA -PopulationSize 30 -Seed 1 -MaxEvaluations 60 -Journal $journal -ContinueOnError 3>$null
        $rows = Import-GaJournal $journal
        $page = $rows | Get-Page
    }

    It 'follows the goal of the header' {
        $page | Get-Text | Should -Match "Highest value [\d.]+ Found at evaluation $((Import-GaJournal $journal -Best).Evaluation) "
    }

    It 'ranks the variables as Get-GaImportance does' {
        $importance = Get-GaImportance $journal
        $importance.Name | Should -Be size, age, salt
        [Math]::Abs($importance[0].Importance - 100 / 101) | Should -BeLessThan 0.01
        Get-Title $page | Should -Be Convergence, Importance, 'Value against size', 'Value against age', 'Value against salt'
    }

    It 'lists the ten best trials in order' {
        $listed = [regex]::Matches($page, '<tr class="\w*"><th>(\d+)</th>').ForEach({ $_.Groups[1].Value })
        $listed | Should -Be ($rows | Where-Object Feasible | Sort-Object Value -Descending -Stable | Select-Object -First 10).Evaluation
    }

    It 'counts errors that differ only in numbers as one, and keeps them text' {
        $page | Get-Text | Should -Match "Why trials failed.* $(@($rows | Where-Object Error).Count) × [^×]*<b>Out of memory[^×]*$"
    }

    It 'warns of saved rows unless it gets their problem' {
        $saved = $rows | ConvertTo-Csv | ConvertFrom-Csv
        "$($saved | Export-GaReport TestDrive:/saved.html 3>&1)" | Should -BeLike '*-Problem*'
        Get-Title ($saved | Get-Page -With @{ Problem = $speed; WarningAction = 'Stop' }) | Should -Be (Get-Title $page)
    }

    It 'shows an experiment outside the ranges, but never as the answer' {
        $bread = New-GaProblem -Maximize -Variable @{ Water = 60, 85; Hours = 2, 18 }
        "Water,Hours,Value`n70,5,6`n80,9,7`n95,9,99" | ConvertFrom-Csv | Submit-GaTrial $bread -Journal TestDrive:/bread.jsonl 3>$null
        foreach ($with in @{}, @{ Problem = $bread }) {
            Import-GaJournal TestDrive:/bread.jsonl | Get-Page -With $with | Get-Text |
                Should -Match 'Highest value 7 .*too few results.*Outside the ranges.* 99 '
        }
        "$(Get-GaImportance TestDrive:/bread.jsonl 3>&1)" | Should -BeLike '*too few results*'
    }

    It 'never replaces a journal' {
        Copy-Item $journal TestDrive:/journal.html
        { $rows | Export-GaReport TestDrive:/journal.html } | Should -Throw -ErrorId 'ReportNotWritten,*'
        (Import-GaJournal TestDrive:/journal.html).Count | Should -Be $rows.Count
    }
}

Describe 'The report of several goals' {
    BeforeAll {
        $plan = New-GaProblem -Name Plan { @{ Cost = $a + $b; Speed = [Math]::Sqrt($a) } } -Variable @{ a = 0, 1; b = 0, 1 } `
            -Goal @{ Cost = 'Minimize'; Speed = 'Maximize' } -Constraint { $a -le 0.9 } -HypervolumeReference @{ Cost = 2; Speed = 0 }
        $run = @{ Problem = $plan; Variant = 'TGA'; PopulationSize = 20; Seed = 1; MaxEvaluations = 200 }
        $front = Invoke-TwinkleGa @run -Final -Journal TestDrive:/plan.jsonl
        $number = 1 + $front.Recommended.IndexOf($true)
    }

    It 'numbers the points and marks the recommended one, live or saved' {
        foreach ($rows in $front, ($front | ConvertTo-Csv | ConvertFrom-Csv)) {
            $page = $rows | Get-Page
            $page | Should -Match "<th>$number ◆</th>"
            [regex]::Matches($page, '<title>Point \d+: Cost = [^<]*, a = ').Count | Should -Be $front.Count
            $page | Should -Not -Match 'Measurements|<th>Recommended'
        }
    }

    It 'finds the same front in the generations and in the journal' {
        $page = Invoke-TwinkleGa @run | Get-Page
        Get-Title $page | Should -Be Front, Hypervolume, 'a along the front', 'b along the front'
        $page | Should -Match "<th>$number ◆</th>"
        $page = Import-GaJournal TestDrive:/plan.jsonl | Get-Page
        (Get-Title $page)[0, 1] | Should -Be Front, Hypervolume
        $page | Should -Match "(?s)>Infeasible<.*<th>$number ◆</th>"
        Get-Title (Import-GaJournal TestDrive:/plan.jsonl -Best | Get-Page) | Should -Not -Contain Hypervolume
    }

    It 'says that saved generations hold no whole front' {
        Invoke-TwinkleGa @run | ConvertTo-Csv | ConvertFrom-Csv | Get-Page | Should -Match '(?s)only recommended points.*<b>Hypervolume'
    }

    It 'compares the runs of a study by hypervolume' {
        $page = Measure-GaVariant $plan -Variant SGA, TGA -Runs 2 -Seed 1 -MaxGenerations 3 -PerRun | Get-Page
        (Get-Title $page)[0, 1] | Should -Be 'Final hypervolumes', Front
    }
}

Describe 'The report of a fit' {
    It 'leads with the formula and the errors, and draws dates, the band and the rows set aside' {
        $data = 0..29 | ForEach-Object {
            [pscustomobject]@{ Day = ([datetime] '2024-01-01').AddDays(4 * $_); Size = 8 * $_ + $_ % 3 + ($_ -eq 9 ? 90 : 0); Spread = 1 }
        }
        $fit = New-GaProblem -Model { $k * $Day + $c } -Variable k, c -Data $data -Response Size -StandardDeviation Spread -IgnoreOutliers
        $page = $fit | Invoke-TwinkleGa -Seed 1 -Final | Get-Page
        $page | Get-Text | Should -Match 'Size = \$k \* \$Day \+ \$c k 2\.0\d+ ± 0\.00\d+ .*since 1 January 2024.*Rows set aside 1 '
        $page | Get-Text | Should -Match 'any number.*Mar 2024.*Set aside'
        $page | Should -Match '<polygon'
        $page | Should -Not -Match 'Measurements'
    }
}

Describe 'The report of a run' {
    It 'lists orders, subsets and vectors of choices as their items' {
        $stops = 'Oslo', 'Bern', '<i>Rome' | ForEach-Object { @{ Name = $_ } }
        $variables = (New-GaVariable Route -Permutation $stops), (New-GaVariable Kept -Subset $stops -Count 2),
            (New-GaVariable Placed -Choice $stops -Dimension 2)
        $row = New-GaProblem { $Route[0].Name.Length } -Variable $variables | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 30 -Final
        $row | Get-Page | Get-Text |
            Should -BeLike "*Route $($row.Route.ToString()) an*Kept $($row.Kept.ToString()) 2 of 3*Placed $($row.Placed.ToString()) each*"
    }

    It 'leaves what a precondition forbids out of the landscape' {
        $problem = New-GaProblem { $a + $b } -Variable @{ a = 0, 1; b = 0, 1 } -Precondition { $a -ge $b }
        $problem | Invoke-TwinkleGa -Variant SGA -Seed 1 -MaxGenerations 2 | Get-Page | Should -Match 'Grey breaks'
    }

    It 'draws a landscape around the best point where there are no ranges' {
        New-GaProblem { ($a - 300) * ($a - 300) + $b * $b } -Variable a, b | Invoke-TwinkleGa -Seed 1 -Final | Get-Page |
            Should -Match '(?s)<b>Landscape.*>300</text>'
    }

    It 'tells measurements by name, in any order' {
        $problem = New-GaProblem { @{ Value = $a; Heat = 7 } } -Variable @{ a = 0, 1 } -Noisy
        $saved = $problem | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 20 -Final | ConvertTo-Csv | ConvertFrom-Csv
        $saved | Select-Object ($saved.PSObject.Properties.Name | Sort-Object) | Get-Page -With @{ Problem = $problem } | Get-Text |
            Should -Match 'Measurements Heat 7 $'
    }
}
