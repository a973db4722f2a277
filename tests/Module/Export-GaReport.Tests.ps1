BeforeAll {
    function Get-Report([Parameter(ValueFromPipeline)] $Row, $Name = 'report.html', [hashtable] $With = @{}) {
        $input | Export-GaReport "TestDrive:/$Name" @With
        Get-Content "TestDrive:/$Name" -Raw
    }

    function Get-ChartTitle($Page) { [regex]::Matches($Page, '<figcaption><b>(.*?)</b>').ForEach({ $_.Groups[1].Value }) }
    function Get-Chart($Page, $Title) { [xml] [regex]::Match($Page, "(?s)<b>$Title</b>.*?(<svg.*?</svg>)").Groups[1].Value }
    function Get-Label($Chart) { $Chart.GetElementsByTagName('text').InnerText }
    filter Get-Words { [Net.WebUtility]::HtmlDecode(($_ -replace '(?s)<style>.*</style>|<[^>]*>', ' ')) -replace '\s+', ' ' }

    $can = New-GaProblem -Name Can { 2 * [Math]::PI * $r * ($r + $h) } -Variable @{ r = 1, 10; h = 1, 30 } `
        -Constraint { [Math]::PI * $r * $r * $h -ge 330 }, { $r -le 9 }
    $run = $can | Invoke-TwinkleGa -Variant TGA -Seed 1 -PopulationSize 40 -MaxGenerations 15 -IncludePopulation
    $study = Measure-GaVariant WeldedBeam -Variant TGA, SGAU -Runs 6 -Seed 1 -Tolerance 0.01 -PerRun
}

Describe 'The report of a run' {
    It 'gives the answer first, each variable in its range and each slack' {
        $page = $can | Invoke-TwinkleGa -Seed 1 | Get-Report
        $page | Get-Words | Should -Match 'Lowest value 264\.35.* h 7\.4\d+ 1 30 r 3\.7\d+ 1 10 .*At its limit .* ≤ 9, slack 5\.2\d Met Convergence'
        Get-ChartTitle $page | Should -Be Convergence, Diversity, Landscape
    }

    It 'puts the first and last populations on the landscape' {
        $chart = Get-Chart ($run | Get-Report) Landscape
        $chart.GetElementsByTagName('image').Count | Should -Be 1
        $chart.GetElementsByTagName('ellipse').Count | Should -Be (2 * (40 + 1))
    }

    It 'is the same from rows that were shuffled and saved under <_>' -ForEach 'en-US', 'de-DE', 'sv-SE' {
        $rows = $run | Select-Object -ExcludeProperty Population
        $expected = $rows | Get-Report -With @{ Problem = $can }
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $_
            $actual = $rows | Get-Random -Count 99 -SetSeed 1 | ConvertTo-Csv | ConvertFrom-Csv | Get-Report -With @{ Problem = $can }
        }
        finally {
            [cultureinfo]::CurrentCulture = $before
        }
        $actual | Get-Words | Should -Be ($expected | Get-Words)
        (Get-Chart $actual Convergence).OuterXml | Should -Be (Get-Chart $expected Convergence).OuterXml
    }

    It 'knows a built-in problem by its name, and shows the bare point of any other' {
        Invoke-TwinkleGa WeldedBeam -Seed 1 -Final | ConvertTo-Csv | ConvertFrom-Csv | Get-Report | Should -Match 'shear stress'
        $run | ConvertTo-Csv | ConvertFrom-Csv | Get-Report | Get-Words | Should -Match 'The point h \d'
    }

    It 'takes a log scale only where values span decades' {
        Get-Label (Get-Chart (Invoke-TwinkleGa Sphere2 -Variant TGA -Seed 1 -MaxGenerations 40 | Get-Report) Convergence) | Where-Object { $_ -like '1e-*' } | Should -Not -BeNullOrEmpty
        Get-Label (Get-Chart ($run | Get-Report) Convergence) | Where-Object { $_ -match '^2[6-9]\d$' } | Should -Not -BeNullOrEmpty
    }

    It 'never calls an uncompiled objective' {
        $calls = [Collections.Generic.List[double]]::new()
        $slow = New-GaProblem { $calls.Add($a); $a * $b } -Variable @{ a = 0, 1; b = 0, 1 } -Constraint { $a -ge 0.1 }
        $rows = $slow | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 40
        $calls.Count | Should -BeGreaterThan 0
        $calls.Clear()
        $rows | Get-Report | Should -Not -Match '<image'
        $rows | ConvertTo-Csv | ConvertFrom-Csv | Get-Report -With @{ Problem = $slow } | Should -Match 'objective is not drawn'
        $calls.Count | Should -Be 0
    }

    It 'says so when nothing is feasible' {
        $rows = New-GaProblem { $a } -Variable @{ a = 0, 1 } -Constraint { $a -ge 2 } | Invoke-TwinkleGa -Variant SGA -Seed 1 -MaxGenerations 5 -WarningAction Ignore
        $rows | Get-Report | Get-Words | Should -Match 'No point met every constraint.*Broken.*Violation'
    }

    It 'draws <Name> without a number out of range' -ForEach @(
        @{ Name = 'a constant'; Block = { 0 * $a } }
        @{ Name = 'huge values'; Block = { 1.7e308 * $a } }
        @{ Name = 'tiny values'; Block = { 1e-320 * $a * $b } }
        @{ Name = 'a narrow range'; Block = { 1e9 + 1e-6 * $a } }
        @{ Name = 'failures'; Block = { [Math]::Sqrt($a) } }
    ) {
        $page = New-GaProblem $Block -Variable @{ a = -1, 1; b = -1, 1 } -Maximize | Invoke-TwinkleGa -Variant SGA -Seed 1 -MaxGenerations 5 | Get-Report
        Get-ChartTitle $page | Should -Be Convergence, Diversity, Landscape
        $page -replace 'base64,[^"]*' | Should -Not -MatchExactly 'NaN|Infinity|∞'
    }

    It 'takes the best of a journal by the goal of -Problem' {
        $rows = "Evaluation,Value,Feasible,Violation,Error,a`n1,2,True,0,,0.2`n2,,False,,boom,0.5`n3,7,True,0,,0.7" | ConvertFrom-Csv
        $problem = New-GaProblem { 10 * $a } -Variable @{ a = 0, 1 } -Maximize
        $rows | Get-Report | Get-Words | Should -Match 'Lowest value 2 .*Failed 1'
        $rows | Get-Report -With @{ Problem = $problem } | Get-Words | Should -Match 'Highest value 7 Found at evaluation 3'
    }

    It 'stays small however long the run' {
        $rows = Invoke-TwinkleGa Rastrigin3 -Variant SGA -Seed 1 -PopulationSize 4 -MaxGenerations 30000
        ($rows | Get-Report).Length | Should -BeLessThan 60KB
    }
}

Describe 'The report of a fit' {
    BeforeAll {
        $data = 1..12 | ForEach-Object { [pscustomobject]@{ t = $_; u = $_ % 3; y = 3 * $_ + 1 } }
    }

    It 'draws the curve through the data, with -NoCompile <_>' -ForEach $false, $true {
        $problem = New-GaProblem -Model { $k * $t + $c } -Variable @{ k = 0, 9; c = -5, 5 } -Data $data -Response y -NoCompile:$_
        $page = $problem | Invoke-TwinkleGa -Seed 1 -Final | Get-Report
        (Get-ChartTitle $page)[0, 1] | Should -Be Fit, Residuals
        $chart = Get-Chart $page Fit
        $dots = @($chart.GetElementsByTagName('ellipse'))
        $curve = ($chart.GetElementsByTagName('polyline').points | Sort-Object Length)[-1] -split '[ ,]'
        $dots.Count | Should -Be (12 + 1)
        $ends = $dots[0].cx, $dots[0].cy, $dots[11].cx, $dots[11].cy
        0..3 | ForEach-Object { [Math]::Abs([double] $curve[(0, 1, -2, -1)[$_]] - $ends[$_]) | Should -BeLessThan 1 }
    }

    It 'plots a model of several columns against its predictions' {
        $rows = New-GaProblem -Model { $k * $t + $u } -Variable @{ k = 0, 9 } -Data $data -Response y | Invoke-TwinkleGa -Seed 1 -Final
        Get-Label (Get-Chart ($rows | Get-Report) Fit) | Should -Contain 'Predicted y'
    }

    It 'draws a model that fails between the rows' {
        $rows = New-GaProblem -Model { if ($t % 1) { throw 'no such day' } $k * $t } -Variable @{ k = 0, 9 } -Data $data -Response y | Invoke-TwinkleGa -Seed 1 -Final -MaxEvaluations 30
        Get-ChartTitle ($rows | Get-Report) | Should -Be Fit, Residuals
    }
}

Describe 'The report of several runs' {
    It 'has the verdicts of Measure-GaVariant, the share solved and the spread' {
        $page = $study | ConvertTo-Csv | ConvertFrom-Csv | Get-Report
        $tga, $sgau = $study | Measure-GaVariant
        $page | Get-Words | Should -Match "TGA 1 Baseline $($tga.Successes) of 6 .* SGAU 2 ▼ Worse $($sgau.Successes) of 6 $([Math]::Round($sgau.PValue, 4)) "
        Get-ChartTitle $page | Should -Be 'Runs solved', 'Final values'
        (Get-Chart $page 'Final values').GetElementsByTagName('ellipse').Count | Should -Be 12
    }

    It 'keeps the baseline of summaries, alone or beside their runs' {
        $summaries = $study | Measure-GaVariant -Baseline SGAU
        $summaries | Get-Report | Get-Words | Should -Match 'Against the baseline, SGAU: TGA is better'
        $summaries + $study | Get-Report | Get-Words | Should -Match 'Against the baseline, SGAU: TGA is better.*Runs solved'
    }

    It 'keeps long names apart' {
        $variants = 1, 2 | ForEach-Object { New-GaVariant TGA -Crossover Sbx -TwinklingDimension $_ -MutationRate 0.02 }
        Export-GaReport TestDrive:/names.svg -InputObject (Measure-GaVariant MultiPeak -Variant $variants -Runs 2 -MaxGenerations 2 -PerRun -Seed 1)
        (Get-Label ([xml] (Get-Content TestDrive:/names.svg))) -like '*=*' | Sort-Object | Should -Be 'TwinklingDimension=1', 'TwinklingDimension=2'
    }

    It 'draws the median between the quartiles' {
        $rows = foreach ($seed in 1..5) {
            10, 20 | ForEach-Object { [pscustomobject]@{ Problem = 'P'; Goal = 'Minimize'; Variant = 'V'; Seed = $seed; Evaluations = $_; BestValue = (10, 11, 12, 15, 90)[$seed - 1]; Feasible = $true; Violation = 0; StopReason = '' } }
        }
        $chart = Get-Chart ($rows | Get-Report) Convergence
        $band = $chart.GetElementsByTagName('polygon')[0].points -split ' ' -replace '.*,' | Measure-Object -Minimum -Maximum
        $median = [double] $chart.GetElementsByTagName('ellipse')[0].cy
        [Math]::Round(($band.Maximum - $median) / ($band.Maximum - $band.Minimum), 2) | Should -Be ((12 - 11) / (15 - 11))
    }

    It 'stays under 2 MB with many problems, and says what it left out' {
        $rows = 1..20 | ForEach-Object { New-GaProblem -Name "P$_" { $a * $b } -Variable @{ a = 0, 1; b = 0, 1 } | Invoke-TwinkleGa -Variant SGA -Seed 1 -MaxGenerations 2 }
        $rows | Export-GaReport TestDrive:/many.html -WarningVariable warned -WarningAction SilentlyContinue
        (Get-Item TestDrive:/many.html).Length | Should -BeLessThan 2e6
        "$warned" | Should -BeLike '*no charts for the later problems*'
    }
}

Describe 'Text of the user''s' {
    BeforeAll {
        $text = '<script>a_{1}&"</script>'
        $problem = New-GaProblem -Name "$text`a" { @{ Value = $n; Note = '<script>' } } -Constraint { '<script>' -ne $n } `
            -Variable (New-GaVariable n 0 1), (New-GaVariable '<script>' -Choice $text, ']]><script>')
        $rows = $problem | Measure-GaVariant -Variant SGA, (New-GaVariant TGA -Name $text) -Runs 2 -Seed 1 -MaxGenerations 2 -PerRun
    }

    It 'stays text in a page' {
        $page = $rows | Get-Report
        $page | Should -Not -Match '<script'
        $page | Get-Words | Should -Match ([regex]::Escape($text))
    }

    It 'stays text in a chart' {
        $chart = [xml] ($rows | Get-Report -Name chart.svg)
        $chart.GetElementsByTagName('script').Count | Should -Be 0
        (Get-Label $chart) -replace '\u2060' | Should -Contain $text
    }
}

Describe 'The file' {
    BeforeEach {
        Push-Location (New-Item -ItemType Directory (Join-Path $TestDrive (New-Guid)))
        Set-Content old.html kept
    }

    AfterEach {
        Pop-Location
    }

    It 'follows the location, takes brackets literally, and is output only with -PassThru' {
        $study | Export-GaReport old.html | Should -BeNullOrEmpty
        ($study | Export-GaReport 'a[1].svg' -PassThru).FullName | Should -Be (Join-Path $PWD 'a[1].svg')
        (Get-ChildItem -Force).Name | Should -Be 'a[1].svg', old.html
    }

    It 'is left whole by <Id>' -ForEach @(
        @{ Id = 'FileExists'; Message = '*old.html*'; Act = { $study | Export-GaReport old.html -NoClobber } }
        @{ Id = 'NoRows'; Message = '*no rows*'; Act = { @() | Export-GaReport old.html } }
        @{ Id = 'UnknownRow'; Message = 'Row 13 *'; Act = { $study + 'text' | Export-GaReport old.html } }
        @{ Id = 'MissingColumn'; Message = "*'Seed'*"; Act = { $study | Select-Object -ExcludeProperty Seed | Export-GaReport old.html } }
        @{ Id = 'ProblemMismatch'; Message = '*Can*WeldedBeam*'; Act = { $study | Export-GaReport old.html -Problem $can } }
        @{ Id = 'UnknownReportFormat'; Message = '*old.pdf*.html*.svg*'; Act = { $study | Export-GaReport old.pdf } }
        @{ Id = 'ReportNotWritten'; Message = '*folder does not exist*'; Act = { & { throw 'too late' } | Export-GaReport none/old.html } }
    ) {
        $Act | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Message
        Get-ChildItem -Force | Get-Content | Should -Be kept
    }

    It 'is left whole by a write that fails halfway' -Skip:(-not $IsLinux) {
        $study | Export-Csv ../rows.csv
        $script = 'Import-Module $env:MANIFEST; $rows = Import-Csv ../rows.csv; prlimit --pid $PID --fsize=4096; try { $rows | Export-GaReport old.html } catch { $_.FullyQualifiedErrorId }'
        sh -c 'trap "" XFSZ; MANIFEST="$0" DOTNET_EnableWriteXorExecute=0 pwsh -NoProfile -Command "$1"' "$PSScriptRoot/../../TwinkleGa.psd1" $script | Should -BeLike 'ReportNotWritten,*'
        Get-ChildItem -Force | Get-Content | Should -Be kept
    }

    It 'is left alone by -WhatIf' {
        $study | Export-GaReport old.html -WhatIf
        Get-Content old.html | Should -Be kept
    }
}
