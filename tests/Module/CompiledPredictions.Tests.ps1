Describe 'A compiled model' {
    It 'draws the charts that PowerShell draws, <Case>' -ForEach @(
        @{ Case = 'on more points than the data has'; Model = { $k * $t / (3 + $t) } }
        @{ Case = 'where it hands over between the rows'; Model = { $steps = 0.5, 1.5; $k * $t + $steps[9 * ($t % 1)] } }
    ) {
        $data = 1..12 | ForEach-Object { [pscustomobject]@{ t = $_; y = 3 * $_ + 1 } }
        $charts = foreach ($evaluator in 'Compiled', 'PowerShell') {
            $problem = New-GaProblem -Model $Model -Variable @{ k = 0, 9 } -Data $data -Response y -NoCompile:($evaluator -ne 'Compiled')
            $problem.Evaluator | Should -Be $evaluator
            $problem | Invoke-TwinkleGa -Seed 1 -Final -MaxEvaluations 30 | Export-GaReport "TestDrive:/$evaluator.html"
            $page = Get-Content "TestDrive:/$evaluator.html" -Raw
            [regex]::Match($page, '(?s)<b>Fit</b>.*<b>Residuals</b>.*?</svg>').Value
            Remove-Item "TestDrive:/$evaluator.html"
        }
        $charts[0] | Should -Match '<polyline'
        $charts[0] | Should -BeExactly $charts[1]
    }
}
