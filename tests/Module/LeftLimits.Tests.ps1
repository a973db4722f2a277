Describe 'The default tolerance' {
    It 'knows which side is the limit in <Text>' -ForEach @(
        @{ Text = '0 -ge $c'; Value = 5e-7; IsMet = $true }
        @{ Text = '0-ge$c'; Value = 5e-7; IsMet = $true }
        @{ Text = '(0) -cge $c'; Value = 5e-7; IsMet = $true }
        @{ Text = '($c -le 1) -and (0 -ge $c)'; Value = 5e-7; IsMet = $true }
        @{ Text = "# it isn't positive`n`$d = Write-Output `$c`n0 -ge `$d"; Value = 5e-7; IsMet = $true }
        @{ Text = '4.7e-9 -le $c'; Value = 0; IsMet = $false }
        @{ Text = '-4.7e-9 -ge $c'; Value = 0; IsMet = $false }
        @{ Text = '@($c)[0] -ge 4.7e-9'; Value = 0; IsMet = $false }
    ) {
        $block = [scriptblock]::Create($Text)
        $variable = New-GaVariable c $Value $Value
        $problem = New-GaProblem { $c } -Variable $variable -Constraint $block
        $problem.Evaluate(@{ c = $Value }).Feasible | Should -Be $IsMet
        (New-GaProblem { $c } -Variable $variable -Precondition $block).Evaluate(@{ c = $Value }).Feasible | Should -Be $IsMet

        $journal = Join-Path $TestDrive "$(New-Guid).jsonl"
        $null = Invoke-TwinkleGa $problem -Journal $journal -MaxEvaluations 1 -WarningAction SilentlyContinue
        (Import-GaJournal $journal -Best).Feasible | Should -Be $IsMet
    }
}
