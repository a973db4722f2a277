Describe 'The origin of a live row' {
    BeforeAll {
        $problem = New-GaProblem { $a } -Variable @{ a = 0, 1 } -Constraint { $a -ge 0.5 }
        $row = $problem | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 100 -Final

        # Only the origin knows the text of the constraint.
        function Test-Origin([psobject] $Row) {
            $Row | Export-GaReport TestDrive:/origin.html
            (Get-Content TestDrive:/origin.html -Raw).Contains('<h3>Constraints</h3>')
        }
    }

    It 'stays with a copy' {
        Test-Origin $row.PSObject.Copy() | Should -BeTrue
    }

    It 'outlasts a replaced column and a removed method' {
        $copy = $row.PSObject.Copy()
        $copy | Add-Member Problem 'Renamed' -Force
        $copy.PSObject.Methods.Remove('ToHashtable')
        Test-Origin $copy | Should -BeTrue
    }

    It 'is not exported' {
        $row | Export-Clixml TestDrive:/row.xml
        Test-Origin (Import-Clixml TestDrive:/row.xml) | Should -BeFalse
        ($row | ConvertTo-Json | ConvertFrom-Json).PSObject.Properties.Name | Should -Be $row.PSObject.Properties.Name
    }

    It 'adds no member' {
        ($row | Get-Member -View Extended | Where-Object MemberType -NE NoteProperty).Name | Should -Be 'ToHashtable'
    }
}
