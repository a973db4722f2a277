Describe '-Goal' {
    BeforeAll {
        $range = @{ x = 0, 4 }
        $measure = { @{ Cost = ($x - 1) * ($x - 1); Speed = $x } }
    }

    It 'with one name makes an ordinary problem whose value is that field' {
        $row = New-GaProblem $measure -Variable $range -Goal Speed -Maximize -Constraint { $_.Cost + $_.Speed -le 3 } |
            Invoke-TwinkleGa -Seed 1 -Final
        $row.Goal | Should -Be Maximize
        [Math]::Round($row.BestValue, 4), [Math]::Round($row.Cost, 4) | Should -Be 2, 1
    }

    It 'names a field that the output lacks' {
        { New-GaProblem $measure -Variable $range -Goal Sped | Invoke-TwinkleGa } | Should -Throw '*no Sped*' -ErrorId 'InvalidOutput,*'
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'a name twice'; Given = @{ Goal = 'Cost', 'cost' }; Id = 'InvalidGoal' }
        @{ Why = 'eleven goals'; Given = @{ Goal = (1..11).ForEach({ "g$_" }) }; Id = 'InvalidGoal' }
        @{ Why = 'an unknown direction'; Given = @{ Goal = @{ Cost = 'low' } }; Id = 'InvalidGoal' }
        @{ Why = 'two directions'; Given = @{ Goal = @{ Cost = 'Minimize' }; Maximize = $true }; Id = 'InvalidGoal' }
        @{ Why = 'the name of a variable'; Given = @{ Goal = 'x' }; Id = 'ReservedName' }
        @{ Why = 'a reference for one goal'; Given = @{ HypervolumeReference = @{ Value = 1 } }; Id = 'SettingIgnored' }
        @{ Why = 'a known optimum for two'; Given = @{ Goal = 'Cost', 'Speed'; KnownOptimum = 0 }; Id = 'SettingIgnored' }
        @{
            Why = 'a reference that lacks a goal'; Id = 'InvalidHypervolumeReference'
            Given = @{ Goal = 'Cost', 'Speed'; HypervolumeReference = @{ Cost = 1 } }
        }
    ) {
        { New-GaProblem $measure -Variable $range @Given } | Should -Throw -ErrorId "$Id,*"
    }
}

Describe 'A problem without an objective' {
    It 'is refused by <_>, which points to Request-GaTrial' -ForEach Invoke-TwinkleGa, Measure-GaVariant {
        { & $_ (New-GaProblem -Variable @{ x = 0, 4 }) } | Should -Throw '*Request-GaTrial*' -ErrorId 'NoObjective,*'
    }
}
