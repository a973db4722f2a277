Describe 'Get-GaConstraint' {
    BeforeAll {
        $stock = 'Name,Chair,Table,Limit', 'Wood,5,20,400', 'Hours,10,15,450' | ConvertFrom-Csv
        function New-Workshop([int] $Least = 10, [switch] $Integer, [hashtable] $More = @{}) {
            $variables = 'chairs', 'tables' | ForEach-Object { New-GaVariable $_ 0 99 -Integer:$Integer }
            New-GaProblem { 45 * $chairs + 80 * $tables } -Maximize -Variable $variables @More -Constraint @{
                Stock = { foreach ($supply in $stock) { $chairs * $supply.Chair + $tables * $supply.Table -le $supply.Limit } }
                Order = { $tables -ge $Least }
            }
        }
        $workshop = New-Workshop
        $best = Invoke-TwinkleGa $workshop -Seed 1 -Final -Journal "$TestDrive/workshop.jsonl"
        $square = @{ Variable = @{ x = 0, 9; y = 0, 9 } }
    }

    It 'prices the limits of <Source>' -ForEach @(
        @{ Source = 'a live row'; Get = { $best | Get-GaConstraint } }
        @{ Source = 'a saved row'; Get = { $best | ConvertTo-Csv | ConvertFrom-Csv | Get-GaConstraint -Problem $workshop } }
        @{ Source = 'a journal'; Get = { Import-GaJournal "$TestDrive/workshop.jsonl" -Best | Get-GaConstraint -Problem $workshop } }
    ) {
        $rows = & $Get
        $rows.ForEach{ '{0} {1} {2:F2} {3} {4}' -f $_.Name, $_.For, $_.Slack, $_.Binding, $_.ShadowPrice } |
            Should -Be 'Stock Wood 0.00 True 1', 'Stock Hours 0.00 True 4', 'Order  4.00 False 0'
    }

    It 'knows the names, but no prices, from a journal alone' {
        $rows = Import-GaJournal "$TestDrive/workshop.jsonl" -Best | Get-GaConstraint
        "$($rows.Name) $($rows.Binding) $($rows.ShadowPrice)".Trim() | Should -Be 'Stock Stock Order True True False'
    }

    It 'finds the limits that conflict, with -Integer <_>' -ForEach $false, $true {
        $rows = New-Workshop 25 -Integer:$_ | Invoke-TwinkleGa -Seed 1 -Final -WarningAction Ignore | Get-GaConstraint
        $rows.Binding | Should -Be $true, $false, $true
        $rows.ShadowPrice | Should -Be $null, $null, $null
    }

    It 'counts a limit that has too little slack for a whole step' {
        $problem = New-GaProblem { $n } -Maximize -Variable (New-GaVariable n 0 9 -Integer) -Constraint { 4 * $n -le 10 }, { $n -le 8 }
        (@{ n = 2 } | Get-GaConstraint -Problem $problem).Binding | Should -Be $true, $false
    }

    It 'has no price for <Case>' -ForEach @(
        @{ Case = 'an answer short of the best'; Objective = { 2 * $x + $y }; Rules = { $x + $y -le 4 }; At = 2, 2 }
        @{ Case = 'a kink'; Objective = { [Math]::Min($x, $y) }; Rules = { $x + $y -le 4 }; At = 2, 2 }
        @{ Case = 'a kinked limit'; Objective = { $x + $y }; Rules = { [Math]::Max($x, $y) -le 2 }; At = 2, 2 }
        @{ Case = 'a degenerate vertex'; Objective = { $x + $y }; Rules = { $x -le 2 }, { $y -le 2 }, { $x + $y -le 4 }; At = 2, 2 }
        @{ Case = 'a limit on a bound'; Objective = { $x + $y }; Rules = { $x -le 9 }; At = 9, 9 }
        @{ Case = 'undeclared noise'; Objective = { $x + $y + 1e-5 * [Math]::Sin(1e9 * $x) }; Rules = { $x + $y -le 4 }; At = 2, 2 }
        @{ Case = 'a pass or fail'; Objective = { $x + $y }; Rules = { $y -le 2 }, { $x -le 2 -or $x -gt 99 }; At = 2, 2 }
    ) {
        $rows = @{ x = $At[0]; y = $At[1] } | Get-GaConstraint -Problem (New-GaProblem $Objective -Maximize @square -Constraint $Rules)
        $rows | Where-Object { $null -ne $_.ShadowPrice -or -not $_.Binding } | Should -BeNullOrEmpty
        $rows | Should -HaveCount @($Rules).Count
    }

    It 'has no price with whole numbers or noise' {
        foreach ($problem in (New-Workshop -Integer), (New-Workshop -More @{ Noisy = $true })) {
            $rows = @{ chairs = 24; tables = 14 } | Get-GaConstraint -Problem $problem
            "$($rows.Binding) $($rows.ShadowPrice)".Trim() | Should -Be 'True True False'
        }
    }

    It 'prices a precondition, and never evaluates beyond it' {
        $objective = { if ($x + $y -gt 4.000001) { $beyond.Add($x) }; $x * $y }
        $beyond = [Collections.Generic.List[double]]::new()
        $problem = New-GaProblem $objective -Maximize @square -Precondition @{ Sum = { $x + $y -le 4 } }
        $row = @{ x = 2; y = 2 } | Get-GaConstraint -Problem $problem
        $row.Name, $row.ShadowPrice, $beyond.Count | Should -Be Sum, 2, 0
    }

    It 'shows in the report, which leaves a slow objective alone' {
        $best | Export-GaReport "$TestDrive/quick.html"
        Get-Content -Raw "$TestDrive/quick.html" | Should -Match 'Stock for Hours.*changes by 4 for each unit.*At its limit'

        $calls = [Collections.Generic.List[double]]::new()
        $row = New-GaProblem { $calls.Add($x); $x } -Variable @{ x = 0, 9 } -Constraint @{ Floor = { $x -ge 2 } } |
            Invoke-TwinkleGa -Seed 1 -MaxEvaluations 300 -Final
        $row | Export-GaReport "$TestDrive/slow.html"
        Get-Content -Raw "$TestDrive/slow.html" | Should -Match 'Floor.*At its limit'
        $calls.Count | Should -Be $row.Evaluations
    }
}

Describe 'Blocks made in a loop' {
    It 'get <Count> warning for <Make>' -ForEach @(
        @{ Count = 1; Make = { $rules = foreach ($cap in 3, 9) { { $x -le $cap } }; New-GaProblem { $x } -Constraint $rules @common } }
        @{ Count = 1; Make = { New-GaProblem { $x } -Precondition (3, 9 | ForEach-Object { $cap = $_; { $x -le $cap } }) @common } }
        @{ Count = 1; Make = { $terms = for ($i = 0; $i -lt 2; $i++) { { $x * $i } }; New-GaProblem { & $terms[0] } @common } }
        @{ Count = 0; Make = { New-GaProblem { $x } -Constraint @(foreach ($cap in 3, 9) { { $x -le $cap }.GetNewClosure() }) @common } }
        @{ Count = 0; Make = { foreach ($cap in 3, 9) { New-GaProblem { $x } -Constraint { $x -le $cap } @common } } }
    ) {
        $common = @{ Variable = @{ x = 0, 10 } }
        @(& $Make 3>&1) -like '*only the last value of $*GetNewClosure*' | Should -HaveCount $Count
    }
}

Describe 'A measurement that is a table' {
    It 'is itself in a row, and its contents in a file, with NoCompile <_>' -ForEach $true, $false {
        $objective = {
            @{ Value = $x; Load = @{ b = 2, 3; a = 1 }; Rows = @(@{ c = 2 }, @{ c = 3 }); Deep = [pscustomobject] @{ d = @{ e = 4 } } }
        }
        $journal = "$TestDrive/$_.jsonl"
        $last = New-GaProblem $objective -Variable @{ x = 0, 1 } -NoCompile:$_ | Invoke-TwinkleGa -MaxEvaluations 5 -Final -Journal $journal
        foreach ($row in $last, (Import-GaJournal $journal)[0]) {
            $saved = $row | ConvertTo-Csv | ConvertFrom-Csv
            $saved.Load, $saved.Rows, $saved.Deep | Should -Be '@{a=1; b=(2, 3)}', '(@{c=2}, @{c=3})', '@{d=@{e=4}}'
            $row | Export-Clixml "$TestDrive/row.xml"
            foreach ($copy in $row, ($row | ConvertTo-Json -Depth 5 | ConvertFrom-Json), (Import-Clixml "$TestDrive/row.xml")) {
                $copy.Load.a, $copy.Rows[1].c, $copy.Deep.d.e | Should -Be 1, 3, 4
            }
        }
    }
}
