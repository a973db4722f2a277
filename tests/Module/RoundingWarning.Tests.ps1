Describe 'The warning of a rounded Max, Min or Clamp' {
    It 'comes <Count> times for {<Block>}' -ForEach @(
        @{ Count = 1; Block = { $s = 0; foreach ($v in $x) { $s += $v * $v }; [Math]::Max(0, $s - 3) } }
        @{ Count = 1; Block = { param([double[]] $x) [Math]::Min(- $x[0], 1) } }
        @{ Count = 1; Block = { $a, $b = $x; [Math]::Max(0, [Math]::Abs($a - $b)) } }
        @{ Count = 1; Block = { [Math]::Max(0, $n / 2) } }
        @{ Count = 1; Block = { [Math]::Max(0, [Math]::Sqrt($n)) } }
        @{ Count = 1; Block = { [Math]::Max(0, $rows[$n].Mass - $n) } }
        @{ Count = 1; Block = { [Math]::Max(0, (Get-Random) * $x[1]) } }
        @{ Count = 1; Block = { function Get-Excess($Load) { [Math]::Max(0, $Load) }; Get-Excess $x[0] } }
        @{ Count = 0; Block = { function Get-Excess($Load) { [Math]::Max(0, $Load) }; Get-Excess $n } }
        @{ Count = 0; Block = { [Math]::Max(0, [Math]::Floor($x[0]) + $n) } }
        @{ Count = 0; Block = { [Math]::Max(0, [double] $x[0]) } }
    ) {
        $rows = @{ Mass = 0.5 }, @{ Mass = 1.5 }
        $variables = (New-GaVariable x -1 1 -Dimension 2), (New-GaVariable n 0 1 -Integer)
        $null = New-GaProblem $Block -Variable $variables -NoCompile -WarningVariable said -WarningAction SilentlyContinue
        @($said -like '*rounds the other value*').Count | Should -Be $Count
    }
}
