BeforeDiscovery {
    $root = Resolve-Path "$PSScriptRoot/../.."
    $pages = @(Get-Item "$root/README.md", "$root/tests/Benchmarks/README.md") + (Get-ChildItem "$root/docs" -Filter *.md -Recurse)
}

Describe 'The page <_.Directory.Name>/<_.Name>' -ForEach $pages {
    It 'links only to files and headings that exist' {
        $page = $_
        $broken = foreach ($link in [regex]::Matches((Get-Content $page -Raw), '\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)')) {
            $path, $anchor = $link.Groups[1].Value, $link.Groups[2].Value
            $target = $path ? (Join-Path $page.Directory $path) : $page.FullName
            $exists = Test-Path -LiteralPath $target
            $headings = $exists -and $anchor ? @(Get-Content $target) -match '^#+ ' : @()
            if (-not $exists -or ($anchor -and $anchor -notin ($headings -replace '^#+ |[^\w -]' -replace ' ', '-'))) {
                $link.Value
            }
        }
        $broken | Should -BeNullOrEmpty
    }
}
