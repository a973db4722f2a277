Describe 'The public surface' {
    It 'is the one on record' {
        $actual = & "$PSScriptRoot/Get-PublicSurface.ps1"
        $differences = Compare-Object (Get-Content "$PSScriptRoot/PublicSurface.txt") $actual -CaseSensitive |
            ForEach-Object { "$($_.SideIndicator -eq '<=' ? 'gone' : 'new'): $($_.InputObject)" }
        $differences | Should -BeNullOrEmpty -Because 'a line that is gone breaks scripts, and a new one belongs in PublicSurface.txt'
    }
}
