BeforeAll {
    $jobs = 'Name,Kg', 'Cut,3', '<b>Pack,5', 'Drill,1' | ConvertFrom-Csv

    # The plan at the variables' defaults, as the lines of a CSV file.
    function Get-Lines([object[]] $Variables, [hashtable] $More = @{}) {
        $row = New-GaProblem { 1 } -Variable $Variables | Invoke-TwinkleGa -MaxEvaluations 1 -Final
        ($row | Get-GaPlan @More | ConvertTo-Csv -UseQuotes Never) -join ' / '
    }
}

Describe 'Get-GaPlan' {
    It 'writes <Expected>' -ForEach @(
        @{
            Declare = { New-GaVariable Make 0 9 -For $jobs -Default 1, 2, 3; New-GaVariable On -Choice $jobs -For $jobs -Default Cut }
            Expected = 'Name,Kg,Make,On / Cut,3,1,Cut / <b>Pack,5,2,Cut / Drill,1,3,Cut'
        }
        @{
            Declare = { New-GaVariable x 0 9 -For a, b -By c, d -Default @{ a = 1, 2; b = 3, 4 } }
            Expected = 'Name,c,d / a,1,2 / b,3,4'
        }
        @{
            Declare = { New-GaVariable Van -Permutation a, b, c -Into red, idle, blue -Default 'red=c, a; idle=; blue=b' }
            Expected = 'Name,Position,Van / c,1,red / a,2,red / b,1,blue'
        }
        @{
            Declare = { New-GaVariable Wait 0 9 -For a, b -Default 5, 6; New-GaVariable Order -Permutation a, b -Default b, a }
            Expected = 'Name,Position,Wait / b,1,6 / a,2,5'
        }
        @{ Declare = { New-GaVariable Taken -Subset $jobs -Default Drill }; Expected = 'Name,Kg / Drill,1' }
        @{ Declare = { New-GaVariable x 0 9 -Dimension 2 -Default 7, 8 }; Expected = 'Position,x / 1,7 / 2,8' }
        @{
            Declare = { New-GaVariable Kg 0 9 -For @{ Name = 'a'; Kg = 1 }, @{ Name = 'b'; Tags = 1, 2 } -Default 4 }
            Expected = 'Name,Item.Kg,Tags,Kg / a,1,,4 / b,,1 2,4'
        }
        @{
            Declare = { New-GaVariable x -Permutation @{ Name = 'a'; Position = 9 } -Default a }
            Expected = 'Name,Position,Plan.Position / a,9,1'
        }
        @{
            Declare = { New-GaVariable x 0 9 -For a -By c -Default 1; New-GaVariable y 0 9 -For a -By c -Default 2 }
            Expected = 'Name,x.c,y.c / a,1,2'
        }
    ) {
        Get-Lines (& $Declare) | Should -BeExactly $Expected
    }

    It 'asks which of several tables is wanted' {
        $variables = (New-GaVariable x 0 9 -For a -Default 1), (New-GaVariable y 0 9 -For b -Default 2)
        { Get-Lines $variables } | Should -Throw '*x and y*' -ErrorId 'SeveralPlans,*'
        { Get-Lines $variables @{ Variable = 'z' } } | Should -Throw -ErrorId 'UnknownVariable,*'
        { Get-Lines (New-GaVariable x 0 1) } | Should -Throw -ErrorId 'NoPlan,*'
        Get-Lines $variables @{ Variable = 'Y' } | Should -BeExactly 'Name,y / b,2'
    }

    It 'warns of a plan that breaks a constraint' {
        $problem = New-GaProblem { $x.a } -Variable (New-GaVariable x 0 1 -For a) -Constraint { $x.a -ge 2 }
        $null = $problem | Invoke-TwinkleGa -MaxEvaluations 3 -Final 3> $null | Get-GaPlan -WarningVariable said 3> $null
        "$said" | Should -BeLike '*breaks a constraint*'
    }

    It 'is a table from a journal, at the prompt and in the report' {
        $problem = New-GaProblem { 1 } -Variable (New-GaVariable x 0 9 -For $jobs -By Mon, Tue, Wed -Default 4)
        $row = $problem | Invoke-TwinkleGa -MaxEvaluations 1 -Final -Journal "$TestDrive/plan.jsonl"
        $shown = Import-GaJournal "$TestDrive/plan.jsonl" -Best | Get-GaPlan | Out-String
        $shown | Should -Match '(?s)Name    Kg Mon Tue Wed.*Drill    1   4   4   4'
        $null = $row | Export-GaReport -Path "$TestDrive/plan.html"
        Get-Content "$TestDrive/plan.html" -Raw | Should -Match '(?s)Plan: x.*<th>Wed</th>.*<td>&lt;b&gt;Pack</td>'
    }
}
