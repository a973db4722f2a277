Describe 'The pages of a journal, a front and a fit in Chromium' {
    It 'fit a phone and a desktop, with no label cut off or on top of another' {
        $browser = Get-Command chromium, chromium-browser, google-chrome -ErrorAction Ignore | Select-Object -First 1
        if (-not $browser) {
            Set-ItResult -Skipped -Because 'Chromium is not installed'
        }

        $run = @{ Variant = 'TGA'; PopulationSize = 30; Seed = 1; MaxEvaluations = 90; Final = $true; WarningAction = 'Ignore' }
        $null = Invoke-TwinkleGa WeldedBeam @run -Journal TestDrive:/beam.jsonl
        $data = 0..29 | ForEach-Object { [pscustomobject]@{ Day = ([datetime] '2024-01-01').AddDays(4 * $_); Size = 8 * $_ + $_ % 3 } }
        $fit = New-GaProblem -Model { $k * $Day } -Variable @{ k = 0, 9 } -Data $data -Response Size
        $rows = @(Import-GaJournal TestDrive:/beam.jsonl) + (Invoke-TwinkleGa Dtlz2 @run) + ($fit | Invoke-TwinkleGa @run)
        $rows | Export-GaReport TestDrive:/report.html
        $options = @(
            '--headless', '--disable-gpu', '--no-first-run', '--disable-background-networking', '--disable-component-update'
            "--user-data-dir=$(Join-Path $TestDrive profile)", '--allow-file-access-from-files', '--dump-dom'
            if (-not $IsWindows -and [Environment]::IsPrivilegedProcess) { '--no-sandbox' }
        )
        Copy-Item "$PSScriptRoot/ReportInBrowser.html" TestDrive:/frames.html
        $dom = & $browser @options ([uri]::new((Join-Path $TestDrive frames.html), 'Absolute').AbsoluteUri) 2>$null

        $frames = [regex]::Match("$dom", '<output>(.*)</output>').Groups[1].Value | ConvertFrom-Json
        $frames.charts | Should -Be 18, 18
        $frames.overflow | Should -Be 0, 0
        $frames.spoiled | Should -BeNullOrEmpty
    }
}
