# Runs the default search of another build of the module on problems that the parent process evaluates.
# PipedPeer.cs describes the messages.
param([Parameter(Mandatory)] [string] $Manifest)

Import-Module $Manifest
[Threading.Thread]::CurrentThread.CurrentCulture = [cultureinfo]::InvariantCulture

function New-PipedVariable([string] $Name, [double] $Kind, [double] $Lower, [double] $Upper) {
    switch ($Kind) {
        0 { New-GaVariable $Name $Lower $Upper }
        1 { New-GaVariable $Name $Lower $Upper -Integer }
        2 { New-GaVariable $Name -Choice (0..$Upper) }
        3 { New-GaVariable $Name ([Math]::Round([Math]::Exp($Lower))) ([Math]::Round([Math]::Exp($Upper))) -Integer -LogScale }
    }
}

function Get-PipedResult([double[]] $Point) {
    [Console]::WriteLine([string]::Join(' ', $Point))
    [double[]] $answer = -split [Console]::ReadLine()
    @{ Value = $answer[1] -eq 1 ? [double]::NaN : $answer[2]; Gaps = $answer[3..$answer.Count] }
}

while ($header = [Console]::ReadLine()) {
    $seed, $budget, $width, $comparisons, $rest = [double[]](-split $header)
    $indexes = 0..($width - 1)
    $variables = foreach ($index in $indexes) { New-PipedVariable "x$index" $rest[3 * $index] $rest[3 * $index + 1] $rest[3 * $index + 2] }
    $genes = foreach ($index in $indexes) { $rest[3 * $index] -eq 3 ? "[Math]::Log(`$x$index)" : "`$x$index" }
    $settings = @{ Variable = $variables; Objective = [scriptblock]::Create("Get-PipedResult @($($genes -join '; '))") }
    for ($row = 0; $row -lt $comparisons; $row++) {
        $settings.Constraint += @([scriptblock]::Create("`$_.Gaps[$row] $($rest[3 * $width + $row] ? '-eq' : '-le') 0"))
    }
    $null = New-GaProblem @settings | Invoke-TwinkleGa -Seed $seed -MaxEvaluations $budget -Final -WarningAction Ignore
    [Console]::WriteLine()
}
