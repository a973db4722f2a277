<#
.SYNOPSIS
Generates a problem and the parameters of its run, for Contract.Tests.ps1. A new feature joins by an entry in one of the lists.

.PARAMETER Number
Decides everything. Each draw hangs on the name of its feature, so a new feature leaves the other cases as they were.
#>
param([Parameter(Mandatory)] [int] $Number)

# The parameters of New-GaVariable, and a term from about 0 to 1 in which $V is the variable.
$kinds = @(
    @{ Name = 'real'; Declare = @{ LowerBound = -3; UpperBound = 7 }; Term = '($V + 3) / 10' }
    @{ Name = 'log'; Declare = @{ LowerBound = 1e-4; UpperBound = 10; LogScale = $true }; Term = '([Math]::Log10($V) + 4) / 5' }
    @{ Name = 'integer'; Declare = @{ LowerBound = 0; UpperBound = 30; Integer = $true }; Term = '$V / 30' }
    @{ Name = 'step'; Declare = @{ LowerBound = 1; UpperBound = 3; Step = 0.1 }; Term = '($V - 1) / 2' }
    @{ Name = 'unbounded'; Term = '[Math]::Abs($V) / 9' }
    @{ Name = 'choice'; Declare = @{ Choice = 'a', 'b, c', '"d" e', 'long one' }; Term = '($V.Length - 1) / 7' }
    @{
        Name = 'choice of objects'; Term = '$V.Size / 4'
        Declare = @{ Choice = (0..4).ForEach({ [pscustomobject] @{ Name = "Part $_"; Size = $_ } }) }
    }
    @{ Name = 'real vector'; Declare = @{ LowerBound = 0; UpperBound = 1; Dimension = 3 }; Term = '($V[0] + $V[1] * $V[2]) / 2' }
    @{ Name = 'integer vector'; Declare = @{ LowerBound = 0; UpperBound = 3; Integer = $true; Dimension = 2 }; Term = '$V[0] * $V[1] / 9' }
    @{ Name = 'choice vector'; Declare = @{ Choice = 'a', 'b b', 'c, c,'; Dimension = 3 }; Term = '($V[0].Length + $V[2].Length - 2) / 8' }
    @{ Name = 'permutation'; Declare = @{ Permutation = 0..5 }; Term = '(3 * $V[0] + $V[3] - 1) / 18' }
    @{ Name = 'subset'; Declare = @{ Subset = 'a', 'b b', 'c, c', 'd', 'e' }; Term = '$V.Count / 5' }
    @{ Name = 'at least'; Declare = @{ LowerBound = 2 }; Term = '1 - 2 / $V' }
    @{
        Name = 'numbers for items'; Term = '($V.a + $V[''b; c'']) / 5'
        Declare = @{ LowerBound = 0; UpperBound = '2', '3'; For = 'a', 'b; c' }
    }
    @{
        Name = 'grid of choices'; Term = '($V.a[2].Length + $V.b[1].Length - 2) / 6'
        Declare = @{ Choice = 'a', 'b b', 'c={}'; For = 'a', 'b'; By = 1, 2 }
    }
    @{ Name = 'groups'; Declare = @{ Permutation = 'a', 'b b', 'c, c', 'd', 'e'; Into = 'x', 'y', 'z' }; Term = '$V.y.Count / 5' }
)

# For each kind, a value whose term is far from 0.4.
$defaults = @{
    'real' = 7; 'log' = 10; 'integer' = 30; 'step' = 3; 'unbounded' = 9; 'choice' = 'long one'; 'choice of objects' = 'Part 4'
    'real vector' = 1; 'integer vector' = 3; 'choice vector' = 'a'; 'permutation' = 5..0; 'subset' = 'a', 'b b', 'c, c', 'd', 'e'
    'at least' = 2; 'numbers for items' = 2; 'grid of choices' = 'a'; 'groups' = @{ x = 'a', 'b b', 'c, c'; y = @(); z = 'd', 'e' }
}

# Each case has any number of these, by their chances. MEAN is the mean of the terms, and COST is least where each term is 0.4.
$features = @(
    @{ Name = 'maximize'; Weight = 0.3; Apply = { $case.Problem.Maximize = $true; $case.Value = "-($($case.Value))" } }
    @{ Name = 'constraint'; Weight = 0.35; Apply = { $case.Blocks.Constraint += @('MEAN -ge 0.45') } }
    @{
        Name = 'a named constraint with a loop'; Weight = 0.2
        Apply = { $case.Named = 'foreach ($most in 0.9, 0.8) { MEAN -le $most }' }
    }
    @{ Name = 'unsatisfiable constraint'; Weight = 0.12; Apply = { $case.Blocks.Constraint += @('1000 * MEAN -le -1000') } }
    @{ Name = 'equality'; Weight = 0.12; Apply = { $case.Blocks.Constraint += @('MEAN -eq 0.5') } }
    @{ Name = 'precondition'; Weight = 0.3; Apply = { $case.Blocks.Precondition = @('COST -ge 1.01') } }
    @{ Name = 'noise'; Weight = 0.3; Apply = { $case.Problem.Noisy = $true; $case.Value += ' + 0.05 * [Math]::Sin(1e6 * MEAN)' } }
    @{
        Name = 'noise that differs at each call'; Weight = 0.2
        Apply = { $case.Problem.Noisy = $true; $case.IsRepeatable = $false; $case.Value += ' + 0.1 * $random.NextDouble()' }
    }
    @{
        Name = 'failures'; Weight = 0.25
        Apply = { $case.Run.ContinueOnError = $true; $case.Start = 'if ([Math]::Sin(777 * MEAN) -gt 0.9) { throw "It fails here." }' }
    }
    @{ Name = 'a condition'; Weight = 0.25; Apply = { $case.HasCondition = $true; $case.Value += ' + 0.01 * $extra' } }
    @{ Name = 'a measurement'; Weight = 0.3; Apply = { $case.Fields += 'Load = MEAN' } }
    @{ Name = 'several goals'; Weight = 0.2; Apply = { $case.Problem.Goal = 'Cost', 'Size'; $case.Fields += 'Size = MEAN' } }
    @{ Name = 'early stopping'; Weight = 0.2; Apply = { $case.Problem.EarlyStopping = -not $case.Problem.Goal } }
    @{ Name = 'defaults'; Weight = 0.3; Apply = { $case.HasDefaults = $true } }
    @{
        Name = 'a fit where it can be'; Weight = 0.3
        Apply = { $case.IsFit = -not ($case.Fields -or $case.Problem.Maximize -or $case.Problem.EarlyStopping) }
    }
)

# Each case has one of each list, by their weights.
$alternatives = @(
    @(
        @{ Name = 'Auto'; Weight = 5; Apply = {} }
        @{ Name = 'a variant of the paper'; Weight = 1; Apply = { $case.Run += @{ Variant = 'TGASO'; PopulationSize = 12 } } }
    ), @(
        @{ Name = 'few evaluations'; Weight = 3; Apply = { $case.Run.MaxEvaluations = 14 } }
        @{ Name = 'many evaluations'; Weight = 1; Apply = { $case.Run.MaxEvaluations = 520 } }
        @{ Name = 'generations'; Weight = 3; Apply = { $case.Run.MaxGenerations = 4 } }
    ), @(
        @{ Name = 'in batches'; Weight = 5; Apply = {} }
        @{
            Name = 'asynchronous'; Weight = 1
            Apply = { $case.Run += @{ Asynchronous = $true; ThrottleLimit = 3 }; $case.IsRepeatable = $false }
        }
    ), @(
        @{ Name = 'no history'; Weight = 3; Apply = {} }
        @{ Name = 'another seed''s journal'; Weight = 1; Apply = { $case.Earlier = @{ Seed = $Number + 1; MaxGenerations = 2 } } }
        @{
            Name = 'another variant''s journal'; Weight = 1
            Apply = { $case.Earlier = @{ Seed = $Number; Variant = 'SGAU'; PopulationSize = 12; MaxGenerations = 2 } }
        }
    )
)

function Get-Uniform([string] $Purpose) {
    $hash = [Security.Cryptography.SHA256]::HashData([Text.Encoding]::UTF8.GetBytes("$Number $Purpose"))
    [BitConverter]::ToUInt32($hash, 0) / ([uint32]::MaxValue + 1.0)
}

$chosenKinds = foreach ($index in 0..[int] (2 * (Get-Uniform variables))) {
    $kinds | Sort-Object { Get-Uniform "$($_.Name) $index" } -Top 1
}
$chosen = @($features | Where-Object { (Get-Uniform $_.Name) -lt $_.Weight })
$chosen += foreach ($list in $alternatives) { $list | Sort-Object { -[Math]::Log((Get-Uniform $_.Name)) / $_.Weight } -Top 1 }

$case = @{ Problem = @{}; Blocks = @{}; Value = 'COST'; Fields = @(); Run = @{ Seed = $Number }; IsRepeatable = $true }
$chosen | ForEach-Object { & $_.Apply }

$names = (1..@($chosenKinds).Count).ForEach({ "x$_" })
$terms = @()
$variables = foreach ($kind in $chosenKinds) {
    $name, $declare = $names[$terms.Count], ($kind.Declare ?? @{}).Clone()
    if ($case.HasDefaults) { $declare.Default = $defaults[$kind.Name] }
    $terms += $kind.Term.Replace('$V', "`$$name")
    if ($declare.Count) { New-GaVariable $name @declare } else { $name }
}

if ($case.HasCondition) {
    $variables = @(
        $variables
        New-GaVariable mode -Choice plain, rich -Default plain
        New-GaVariable extra -1 2 -When { $mode -eq 'rich' }
    )
    $names += 'mode', 'extra'
}

function New-Block([string] $Text) {
    $cost = $terms.ForEach({ "[Math]::Pow($_ - 0.4, 2)" }) -join ' + '
    [scriptblock]::Create($Text.Replace('MEAN', "(($($terms -join ' + ')) / $($terms.Count))").Replace('COST', "(1 + $cost)"))
}

$settings = $case.Problem + @{ Variable = $variables; WarningAction = 'Ignore' }
$output = $case.Fields ? "@{ $($settings.Goal ? 'Cost' : 'Value') = $($case.Value); $($case.Fields -join '; ') }" : $case.Value
$output = $settings.EarlyStopping ? "3 + ($($case.Value)); 1 + ($($case.Value)); $output" : $output
if ($case.IsFit) {
    $rows = (1..24).ForEach({ [pscustomobject] @{ t = $_; y = 0.9 * $_ } })
    $settings += @{ Model = New-Block "$($case.Start)`n`$t * ($output)"; Data = $rows; Response = 'y' }
}
else {
    $settings.Objective = New-Block "$($case.Start)`n$output"
}

$case.Blocks.GetEnumerator() | ForEach-Object { $settings[$_.Key] = $_.Value.ForEach({ New-Block $_ }) }
if ($case.Named) { $settings.Constraint = @($settings.Constraint).Where({ $_ }) + @{ Ceiling = New-Block $case.Named } }

# The objective captures this.
Set-Variable random ([Random]::new($Number))
@{
    Description = "$(@($chosenKinds.Name) + $chosen.Name -join ', ')"
    Problem = New-GaProblem @settings
    Uncompiled = New-GaProblem @settings -NoCompile
    Names = $names
    Run = $case.Run + @{ WarningAction = 'Ignore' }
    Earlier = $case.Earlier
    IsRepeatable = $case.IsRepeatable
    HasDefaults = [bool] $case.HasDefaults
    IsFit = [bool] $case.IsFit
    IsNoisy = [bool] $settings.Noisy
    HasSeveralGoals = [bool] $settings.Goal
}
