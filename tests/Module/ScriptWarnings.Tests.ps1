BeforeAll {
    $variables = (New-GaVariable x 0 4), (New-GaVariable n 1 3 -Integer), (New-GaVariable v 0 1 -Dimension 3),
        (New-GaVariable size -Choice small, large)
    $rows = 'Name,Price,Id', 'bolt,12,1', 'nut,1.50,2', 'gear,100,3' | ConvertFrom-Csv
    $row = $rows[0]
    $parts = [pscustomobject] @{ Cost = 3; Size = @{ Width = 2 } }, [pscustomobject] @{ Cost = 4; Size = @{ Width = 1 }; Rebate = 1 }
    $settings = @{ Limit = 5; Spares = @(); Tank = [pscustomobject] @{ Centre = 3 } }
    $prices = @{ small = 1; lagre = 2 }
    $typed = '100'
    $blank = @{}
    $variables += (New-GaVariable part -Choice $parts), (New-GaVariable packed -Subset $rows)
    function Get-Cost($Scale, $Item) { $Scale * $Item.Cots }
    function Get-Total($Item) { $Item.Price * 2 }
    function Get-Typed([double] $Price) { $Price * 2 }
    function Get-Offset { $_.Centre }
    function Get-Run { @{ Value = $x; Memory = 1000 * $x; Disk = @{ Used = 1 } } }

    function Get-Warning([scriptblock] $Objective, [scriptblock[]] $Constraint = @()) {
        $all = foreach ($off in $false, $true) {
            $null = New-GaProblem $Objective -Constraint $Constraint -Variable $variables -NoCompile:$off -WarningVariable said 3> $null
            $said -join "`n"
        }
        $all[0] | Should -BeExactly $all[1]
        $all[0]
    }
}

Describe 'A name that is not there' {
    It 'is named in <Block>' -ForEach @(
        @{ Block = { $x * $row.Prise }; Says = '*$row.Prise*Did you mean Price[?]' }
        @{ Block = { $x - $settings.Tank.Center }; Says = '*Did you mean Centre[?]' }
        @{ Block = { $x - $settings['Limt'] }; Says = '*Did you mean Limit[?]' }
        @{ Block = { $x - $using:settings.Limt }; Says = '*Did you mean Limit[?]' }
        @{ Block = { $x * $parts[$n].Size.Widht }; Says = '*Did you mean Width[?]' }
        @{ Block = { $x * $part.Cots }; Says = '*Did you mean Cost[?]' }
        @{ Block = { $sum = 0; foreach ($item in $packed) { $sum += $item.Prise }; $sum }; Says = '*Did you mean Price[?]' }
        @{ Block = { ($parts | Where-Object { $_.Cots -gt $x }).Count }; Says = '*Did you mean Cost[?]' }
        @{ Block = { ($parts.ForEach{ $_.Cots } | Measure-Object -Sum).Sum }; Says = '*Did you mean Cost[?]' }
        @{ Block = { ($parts.Cots | Measure-Object -Sum).Sum }; Says = '*Did you mean Cost[?]' }
        @{ Block = { ($parts | Measure-Object -Sum -Property Cots).Sum }; Says = '*Did you mean Cost[?]' }
        @{ Block = { ($parts | Measure-Object Cost -Average).Sum }; Says = "*no 'Sum'*" }
        @{ Block = { $best = $parts | Sort-Object Cost | Select-Object -First 1; $best.Cots }; Says = '*Did you mean Cost[?]' }
        @{ Block = { Get-Cost -Item $parts[0] $x }; Says = '*$Item.Cots*Did you mean Cost[?]' }
        @{ Block = { (Get-Run).Memroy }; Says = '*Did you mean Memory[?]' }
        @{ Block = { if ($part.Rebaet) { 1 } else { 2 } }; Says = '*Did you mean Rebate[?]' }
        @{ Block = { $x * $prices[$size] }; Says = "*no 'large'*" }
        @{ Block = { $x * $row['Price'] }; Says = "*Write `$row.'Price'." }
        @{ Block = { $v[1] + $v[3] }; Says = '*$v`[3`]*from 0 to 2*' }
        @{ Block = { $v.Lenght }; Says = '*Did you mean Length[?]' }
        @{ Block = { $x * [Math]::Pie }; Says = '*Did you mean PI[?]' }
    ) {
        Get-Warning $Block | Should -BeLike $Says
    }

    It 'is named in the constraint <Block>' -ForEach @(
        @{ Block = { $_.Memroy / 1000 -le 2 }; Says = "Constraint 1 *objective's output*Did you mean Memory[?]" }
        @{ Block = { $PSItem.Disk.Usde + 1 -le 2 }; Says = '*Did you mean Used[?]' }
        @{ Block = { $run = $_; 2 * $run.Memroy -le 2 }; Says = '*Did you mean Memory[?]' }
        @{ Block = { (Get-Offset) + 1 -le 2 }; Says = '*does not see the $_*' }
    ) {
        Get-Warning { Get-Run } $Block | Should -BeLike $Says
    }

    It 'is named once by a run on <_> threads, where only running shows the measurements' -ForEach 1, 2 {
        $json = '{ "Value": 1, "Memory": 2, "Disk": "30" }'
        $problem = New-GaProblem { $json | ConvertFrom-Json } -Variable @{ x = 0, 4 } -Constraint { $_.Memroy / 2 -le 2 }, { $_.Disk -le 4 }
        $null = $problem | Invoke-TwinkleGa -MaxEvaluations 12 -ThrottleLimit $_ -Final -WarningVariable said 3> $null
        @($said -like 'Constraint 1 *Did you mean Memory[?]').Count, @($said -like 'Constraint 2 *is text*').Count | Should -Be 1, 1
    }
}

Describe 'A variable of the code around the block' {
    It 'is named in <Block>' -ForEach @(
        @{ Block = { $x - $_.Centre }; Says = '*$_.Centre*$outer = $_*' }
        @{ Block = { & { $x - $PSItem } }; Says = '*$outer = $PSItem*' }
        @{ Block = { $x - (Get-Offset) }; Says = '*$outer = $_*' }
        @{ Block = { $x - $args[0] }; Says = '*$outer = $args*' }
        @{ Block = { 1 | ForEach-Object { $x - $args[0] } }; Says = '*$outer = $args*' }
        @{ Block = { $x - $PSBoundParameters.Centre }; Says = '*$outer = $PSBoundParameters*' }
        @{ Block = { $x - @($input)[0] }; Says = '*$outer = $input*' }
        @{ Block = { $x - $MyInvocation.BoundParameters.Centre }; Says = '*$outer = $MyInvocation*' }
    ) {
        Get-Warning $Block | Should -BeLike $Says
    }

    It 'is captured if it is $Matches' {
        $problem = & { $null = 'at 3' -match '\d'; New-GaProblem { [double] $Matches[0] + 0 * $x } -Variable @{ x = 0, 4 } }
        1, 2 | ForEach-Object { ($problem | Invoke-TwinkleGa -MaxEvaluations 2 -ThrottleLimit $_ -Final).BestValue } | Should -Be 3, 3
    }
}

Describe 'A number that is still text' {
    It 'is named, with the cure, in <Block>' -ForEach @(
        @{ Block = { $row.Price * $n }; Says = '*repeats it*Write `[double`] $row.Price.' }
        @{ Block = { $row.Price + $x }; Says = '*joins*' }
        @{ Block = { $rows[0].Price + $rows[1].Price }; Says = '*joins*' }
        @{ Block = { $typed -ge $x }; Says = '*compares it as text*Write `[double`] $typed.' }
        @{ Block = { $rows[$n].Price -eq 1.5 }; Says = '*compares it as text*' }
        @{ Block = { $price = $row.Price; $price * $x }; Says = '*repeats it*' }
        @{ Block = { foreach ($item in $packed) { $total += $item.Price }; $total }; Says = '*Start $total as a number*' }
        @{ Block = { ($rows | Where-Object Name -eq $size).Price * $n }; Says = '*repeats it*' }
        @{ Block = { @($rows | Where-Object Price -gt $x).Count }; Says = '*Where-Object compares it as text*' }
        @{ Block = { ($rows | Sort-Object Price)[0].Id }; Says = '*Sort-Object compares it as text*' }
        @{ Block = { Get-Total $row }; Says = '*$Item.Price is text*' }
        @{ Block = { (Import-Csv parts.csv)[0].Price * $n }; Says = '*text from a CSV file*' }
    ) {
        Get-Warning $Block | Should -BeLike $Says
    }
}

Describe 'A sound block' {
    It 'draws no warning: <_>' -ForEach @(
        { $x * $row.Price + $row.Price / 2 + ($row.Price - $x) }
        { [double] $row.Price * $n + (Get-Typed $row.Price) }
        { [double] $price = $row.Price; $price * $x }
        { $price = $row.Price; $price = [double] $price; $price * $x }
        { $sum = 0; foreach ($item in $packed) { $sum += $item.Price }; $sum }
        { foreach ($item in $rows) { $item.Name }; foreach ($item in $parts) { $item.Cost * 2 } }
        { ($row.Id + '.log').Length + ($row.Id + $n + '.log').Length + ($row.Name + $n).Length + ('0' * $n).Length }
        { @($rows | Where-Object { $_.Id -eq $n -and $_.Name -ge 'c' } | Sort-Object Id).Count }
        { $rows.Count + $rows.Length + $row.Count + $row.Name.Length + $settings.Keys.Count + $row.psobject.Properties.Name.Count }
        { $x * $part.Rebate + ($parts | Measure-Object Rebate -Sum).Sum }
        { $x * ($settings.Scale ?? 1) }
        { if ($settings.Quiet) { 1 } elseif ($null -ne $row.Tax) { $row.Tax } else { 2 } }
        { $settings.ContainsKey('Bonus') ? $settings.Bonus : 0 }
        { $settings.Calls++; $settings['Last'] = $x; $settings.Calls + $settings.Last }
        { $settings.Spares.Count + ($row.Id + [string] $n).Length + ($row.Id + $n.ToString()).Length }
        { $blank.Anything + $x }
        { $seen = @{ a = 1 }; $seen[$size] = 2; $seen.small + 1 }
        { $all = @(); foreach ($item in $parts) { $all += @{ Twice = 2 * $item.Cost } }; $all[0].Twice }
        { ($rows | Select-Object Name, @{ Name = 'Net'; Expression = { 0.8 * $_.Price } })[0].Net * 2 }
        { ($rows | Group-Object Name | ForEach-Object { $_.Group.Count })[0] }
        { try { 1 / $n } catch { $_.Exception.HResult }; switch ($n) { 1 { $_ } } }
        { $settings.Tank | ForEach-Object { Get-Offset } }
        { (& { $args[0] } $x) + $PSBoundParameters['x'] }
        { $v[2] + $v[-1] + [Math]::PI + [double]::MaxValue }
    ) {
        Get-Warning ([scriptblock]::Create("$_")) | Should -BeNullOrEmpty
    }

    It 'may read a measurement that only some points have, and a key that is added later' {
        $late = @{ Scale = 1 }
        Get-Warning { if ($x -gt 1) { return @{ Value = 1; Spill = 2 } }; $x } { 0 + $_.Spill -le $late.Most } | Should -BeNullOrEmpty
        $late.Most = 3
    }
}

Describe 'An error at a point that breaks a constraint' {
    It 'points to -Precondition only if <Constraint> is broken there and needs no measurement' -ForEach @(
        @{ Constraint = { $x -le 1 }; Hints = $true }
        @{ Constraint = { $x -le 9 }; Hints = $false }
        @{ Constraint = { $_.Value + $x -le 1 }; Hints = $false }
    ) {
        $problem = New-GaProblem { throw 'illegal' } -Variable @{ x = 2, 4 } -Constraint $Constraint
        $failure = { $problem | Invoke-TwinkleGa } | Should -Throw '*illegal*' -ErrorId 'EvaluationFailed,*' -PassThru
        "$failure" -like '*-Precondition*' | Should -Be $Hints
    }
}
