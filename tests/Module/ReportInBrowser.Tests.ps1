Describe 'A report in Chromium' {
    It 'fits a phone and a desktop, with no label cut off or on top of another' {
        $browser = Get-Command chromium, chromium-browser, google-chrome -ErrorAction Ignore | Select-Object -First 1
        if (-not $browser) {
            Set-ItResult -Skipped -Because 'Chromium is not installed'
        }

        $rows = @(Invoke-TwinkleGa MultiPeak -Variant TGA -Seed 1 -MaxGenerations 8 -IncludePopulation) + (Measure-GaVariant WeldedBeam -Runs 3 -Seed 1 -PerRun)
        $rows | Export-GaReport TestDrive:/report.html
        $options = @(
            '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync'
            "--user-data-dir=$(Join-Path $TestDrive profile)", '--allow-file-access-from-files', '--dump-dom'
            if (-not $IsWindows -and [Environment]::IsPrivilegedProcess) { '--no-sandbox' }
        )
        Copy-Item "$PSScriptRoot/ReportInBrowser.html" TestDrive:/frames.html
        $dom = & $browser @options ([uri]::new((Join-Path $TestDrive frames.html), 'Absolute').AbsoluteUri) 2>$null

        $frames = [regex]::Match("$dom", '<output>(.*)</output>').Groups[1].Value | ConvertFrom-Json
        $frames.charts | Should -Be 5, 5
        $frames.overflow | Should -Be 0, 0
        $frames.spoiled | Should -BeNullOrEmpty
    }
}
