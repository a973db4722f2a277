BeforeDiscovery {
    $root = Resolve-Path "$PSScriptRoot/../.."
    $commands = (Get-Command -Module TwinkleGa).Name
    $snippets = foreach ($page in Get-Item "$root/README.md", "$root/docs/commands/*.md") {
        $blocks = (ConvertFrom-Markdown -LiteralPath $page).Tokens.Where({ $_.Info -eq 'powershell' })
        $blocks.ForEach({ @{ Page = $page.Name; Line = $_.Line + 1; Code = $_.Lines.ToString() } })
    }
    $examples = Get-ChildItem "$root/examples" -Filter *.ps1
}

Describe 'Help for <_>' -ForEach $commands {
    BeforeAll {
        $name = $_
        $help = Get-Help $name -Full
    }

    It 'has a description and at least two examples' {
        $help.description.Text | Should -Not -BeNullOrEmpty
        @($help.examples.example.code).Count | Should -BeGreaterOrEqual 2
    }

    It 'describes exactly the parameters that exist' {
        $existing = (Get-Command $name).Parameters.Keys.Where({ $_ -notin [Management.Automation.Cmdlet]::CommonParameters })
        $described = (Select-String -Path "$PSScriptRoot/../../docs/commands/$name.md" -Pattern '^### -(\w+)').Matches.ForEach({ $_.Groups[1].Value })
        $described | Sort-Object | Should -Be ($existing | Sort-Object)
        $help.parameters.parameter.Where({ -not $_.description.Text }) | Should -BeNullOrEmpty
    }
}

Describe 'Examples' {
    BeforeEach {
        Push-Location (New-Item -ItemType Directory (Join-Path $TestDrive (New-Guid)))
        $ErrorActionPreference = 'Stop'
    }

    AfterEach {
        Pop-Location
    }

    It 'runs <Page>, line <Line>' -ForEach $snippets {
        $output = & ([scriptblock]::Create($Code)) | Out-String
        "$output$(Get-ChildItem)".Trim() | Should -Not -BeNullOrEmpty
    }

    It 'runs examples/<_.Name>' -ForEach $examples {
        $arguments = (Get-Command $_.FullName).Parameters.ContainsKey('Quick') ? @{ Quick = $true } : @{}
        $output = & $_.FullName @arguments | Out-String
        "$output$(Get-ChildItem)".Trim() | Should -Not -BeNullOrEmpty
    }
}

Describe 'The manual' {
    It 'has no broken link' {
        $pages = Get-ChildItem "$PSScriptRoot/../../README.md", "$PSScriptRoot/../../docs/*.md", "$PSScriptRoot/../../docs/commands/*.md"
        $links = $pages | Select-String '\]\((?!https?:)([^)#]+)' -AllMatches | ForEach-Object {
            foreach ($link in $_.Matches) { Join-Path (Split-Path $_.Path) $link.Groups[1].Value }
        }
        $links | Should -Not -BeNullOrEmpty
        $links.Where({ -not (Test-Path -LiteralPath $_) }) | Should -BeNullOrEmpty
    }
}
