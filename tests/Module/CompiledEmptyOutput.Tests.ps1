Describe 'The empty output of a command, given to a method' {
    It 'is decided by PowerShell' {
        $limits = 1, 2, 3
        $objective = {
            $x + [Math]::Sqrt(($limits | Where-Object { $_ -gt 3 } | Measure-Object -Property { $_ } -Minimum | ForEach-Object Minimum))
        }
        $outcomes = foreach ($isPlain in $false, $true) {
            $problem = New-GaProblem $objective -Variable @{ x = 0, 1 } -NoCompile:$isPlain
            $problem.Evaluator
            try { $problem.Evaluate(@{ x = 0.5 }).Value } catch { 'an error' }
        }
        $outcomes | Should -Be Compiled, $outcomes[3], PowerShell, $outcomes[3]
    }
}
