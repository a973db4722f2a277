# A text block directly after a powershell block shows that block's output. A line "..." in it stands for any lines.
# Every block of the manual is run, unless it starts with "# Fragment:".
BeforeDiscovery {
    $root = Resolve-Path "$PSScriptRoot/../.."
    $pages = foreach ($page in @(Get-Item "$root/README.md") + (Get-ChildItem "$root/docs" -Filter *.md -Recurse)) {
        $blocks = @((ConvertFrom-Markdown -LiteralPath $page).Tokens)
        $steps = @(for ($index = 0; $index -lt $blocks.Count; $index++) {
                $block, $next = $blocks[$index], $blocks[$index + 1]
                if ($block.Info -eq 'powershell' -and $block.Lines.ToString() -notlike '# Fragment:*') {
                    $shown = $next.Info -eq 'text' ? $next.Lines.ToString() : $null
                    @{ Line = $block.Line + 1; Code = $block.Lines.ToString(); Shown = $shown }
                }
            })

        # Documentation.Tests.ps1 runs each block of the README and the help by itself, so there only shown output needs a run here.
        $isManual = $page.Directory.Name -ne 'commands' -and $page.FullName -ne (Join-Path $root README.md)
        if ($last = $steps.Where({ $isManual -or $null -ne $_.Shown }, 'Last')) {
            @{ Page = "$($page.Directory.Name)-$($page.Name)"; Steps = $steps.Where({ $_.Line -le $last.Line }) }
        }
    }
    $commands = (Get-Command -Module TwinkleGa).Name
}

BeforeAll {
    # Spacing follows the screen, and the length of a search follows the platform's last digits, so neither is compared.
    function Split-Word([string] $Text) {
        $kept = $Text -replace '\e\[[\d;]*m' -replace '(?m)^[- ]+\r?$'
        $kept = $kept -replace '\d+ evaluations' -replace '(?m)^ +\d+ +\d+(?= +\S+ (True|False) )'
        [regex]::Matches($kept, '-?\d+(\.\d+)?(E[-+]\d+)?|[\p{L}_]\w*|\S').ForEach('Value')
    }

    function Test-SameWord([string] $Shown, [string] $Actual) {
        if ($Shown -notmatch '^-?\d' -or $Actual -notmatch '^-?\d') {
            return $Shown -ceq $Actual
        }
        [Math]::Abs([double] $Shown - [double] $Actual) -le 1e-9 + 1e-3 * [Math]::Abs([double] $Shown)
    }

    function Test-Output([string] $Shown, [string] $Actual) {
        $words = @(Split-Word $Actual)
        $parts = $Shown -split '(?m)^ *\.\.\. *\r?$'
        $starts = @(0)
        for ($part = 0; $part -lt $parts.Count; $part++) {
            if ($part -gt 0 -and $starts.Count) {
                $starts = $starts[0]..$words.Count
            }
            foreach ($word in Split-Word $parts[$part]) {
                $starts = @(foreach ($at in $starts) { if (Test-SameWord $word $words[$at]) { $at + 1 } })
            }
        }
        $starts -contains $words.Count
    }

    filter ConvertTo-ScreenText {
        if ($_ -is [Management.Automation.WarningRecord]) { "WARNING: $_" }
        elseif ($_ -is [Management.Automation.VerboseRecord]) { "VERBOSE: $_" }
        else { $_ }
    }
}

Describe 'The comparison of outputs' {
    It 'takes <Actual> for <Shown>: <Same>' -ForEach @(
        @{ Shown = 'x=1.23456'; Actual = ' x=1.23457 '; Same = $true }
        @{ Shown = "a`n...`nd"; Actual = 'a b c d'; Same = $true }
        @{ Shown = "...`nb c"; Actual = 'b a b c'; Same = $true }
        @{ Shown = 'x=1.23'; Actual = 'x=1.24'; Same = $false }
        @{ Shown = 'x=1'; Actual = 'y=1'; Same = $false }
        @{ Shown = 'x=1'; Actual = 'x=1 y=2'; Same = $false }
        @{ Shown = "a`n...`nd"; Actual = 'a b c'; Same = $false }
    ) {
        Test-Output $Shown $Actual | Should -Be $Same
    }
}

Describe 'The manual' {
    It 'shows the real output in <Page>' -ForEach $pages {
        Push-Location (New-Item -ItemType Directory (Join-Path $TestDrive $Page))
        $ErrorActionPreference = 'Stop'
        $culture = [cultureinfo]::CurrentCulture
        [cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
        try {
            $mismatches = foreach ($step in $Steps) {
                $screenWidth = $step.Shown -match '.{81}' ? 120 : 80
                $printed = . ([scriptblock]::Create($step.Code)) 3>&1 4>&1 | ConvertTo-ScreenText | Out-String -Width $screenWidth
                if ($null -ne $step.Shown -and -not (Test-Output $step.Shown $printed)) {
                    "The block on line $($step.Line) gives:`n$printed"
                }
            }
        }
        finally {
            [cultureinfo]::CurrentCulture = $culture
            Pop-Location
        }
        if ($mismatches) {
            throw ($mismatches -join "`n")
        }
    }
}

Describe 'Get-Help' {
    It 'finds about_TwinkleGa, in lines that fit a narrow screen' {
        $lines = (Get-Help about_TwinkleGa) -split '\r?\n'
        $lines | Should -Contain 'SHORT DESCRIPTION'
        $lines -match '.{80}' | Should -BeNullOrEmpty
    }

    It 'leads from <_> to other commands and to about_TwinkleGa' -ForEach $commands {
        $links = @((Get-Help $_).relatedLinks.navigationLink.linkText)
        $links | Should -Contain about_TwinkleGa
        $links -match '^\w+-\w+$' | Should -Not -BeNullOrEmpty
    }
}
