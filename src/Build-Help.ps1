<#
.SYNOPSIS
Writes the MAML file and the about topic that Get-Help reads, from the pages in docs/commands and the built cmdlets' own metadata.
#>
param(
    [Parameter(Mandatory)] [string] $Manifest,
    [Parameter(Mandatory)] [string] $Pages,
    [Parameter(Mandatory)] [string] $Destination
)

$ErrorActionPreference = 'Stop'
$namespaces = @{
    maml    = 'http://schemas.microsoft.com/maml/2004/10'
    command = 'http://schemas.microsoft.com/maml/dev/command/2004/10'
    dev     = 'http://schemas.microsoft.com/maml/dev/2004/10'
}

# A link to a command is its name. Other pages are not installed, so a link to one says where it is.
function ConvertTo-PlainText([string] $Markdown) {
    $Markdown -replace '\[([^\]]+)\]\(\.\./([^)#]+)[^)]*\)', '$1 (docs/$2)' -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`'
}

# One section for each heading: its parent, title, paragraphs and code.
function Read-Section([string] $Path) {
    $markdown = [IO.File]::ReadAllText($Path)
    $titles = @{ 0 = '' }
    foreach ($block in (ConvertFrom-Markdown -InputObject $markdown).Tokens) {
        $text = $markdown.Substring($block.Span.Start, $block.Span.Length)
        switch ($block.GetType().Name) {
            HeadingBlock {
                $titles[$block.Level] = $text.TrimStart('#').Trim()
                ($section = @{ Parent = $titles[$block.Level - 1]; Title = $titles[$block.Level]; Text = @(); Code = @() })
            }
            FencedCodeBlock { $section.Code += $block.Lines.ToString() }
            ParagraphBlock { $section.Text += ConvertTo-PlainText ($text -replace '\s*\n\s*', ' ') }
            { $_ -in 'ListBlock', 'Table' } { $section.Text += ConvertTo-PlainText $text }
        }
    }
}

function Write-Element([string] $Name, [object] $Content, [hashtable] $Attributes = @{}) {
    $prefix, $localName = $Name -split ':'
    $writer.WriteStartElement($prefix, $localName, $namespaces[$prefix])
    foreach ($key in $Attributes.Keys | Sort-Object) {
        $writer.WriteAttributeString($key, $Attributes[$key])
    }
    if ($Content -is [scriptblock]) { & $Content } else { $writer.WriteString($Content) }
    $writer.WriteEndElement()
}

function Write-Text([string] $Name, [string[]] $Paragraphs) {
    Write-Element $Name { foreach ($paragraph in $Paragraphs) { Write-Element maml:para $paragraph } }
}

function Write-Parameter([Management.Automation.CommandParameterInfo] $Parameter, [string[]] $Paragraphs) {
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $attributes = @{
        required      = "$($Parameter.IsMandatory)".ToLowerInvariant()
        globbing      = "$($Parameter.Attributes.TypeId -contains [SupportsWildcards])".ToLowerInvariant()
        pipelineInput = $Parameter.ValueFromPipeline ? 'True (ByValue)' : 'False'
        position      = $Parameter.Position -ge 0 ? $Parameter.Position : 'named'
        aliases       = ($Parameter.Aliases -join ', ') -replace '^$', 'none'
    }
    Write-Element command:parameter -Attributes $attributes {
        Write-Element maml:name $Parameter.Name
        Write-Text maml:description $Paragraphs
        if ($type -ne [switch]) {
            Write-Element command:parameterValue $type.Name @{ required = 'true' }
        }
        Write-Element dev:type { Write-Element maml:name $type.Name }
    }
}

function Write-Command([Management.Automation.CmdletInfo] $Command, [hashtable[]] $Sections) {
    $texts = @{}
    $Sections.Where({ $_.Parent -eq 'Parameters' }).ForEach({ $texts[$_.Title.TrimStart('-')] = $_.Text })
    $isOwn = { $_.Name -notin [Management.Automation.Cmdlet]::CommonParameters }
    $pageOrder = { $Sections.Title.IndexOf("-$($_.Name)") }

    Write-Element command:details {
        Write-Element command:name $Command.Name
        Write-Text maml:description $Sections[0].Text
        Write-Element command:verb $Command.Verb
        Write-Element command:noun $Command.Noun
    }
    Write-Text maml:description $Sections.Where({ $_.Title -eq 'Description' }).Text
    Write-Element command:syntax {
        foreach ($set in $Command.ParameterSets) {
            Write-Element command:syntaxItem {
                Write-Element maml:name $Command.Name
                $set.Parameters.Where($isOwn) | Sort-Object $pageOrder | ForEach-Object { Write-Parameter $_ }
            }
        }
    }
    Write-Element command:parameters {
        $Command.ParameterSets.Parameters.Where($isOwn) | Sort-Object Name -Unique | Sort-Object $pageOrder |
            ForEach-Object { Write-Parameter $_ $texts[$_.Name] }
    }
    Write-Element command:returnValues {
        foreach ($output in $Sections.Where({ $_.Parent -eq 'Outputs' })) {
            Write-Element command:returnValue {
                Write-Element dev:type { Write-Element maml:name $output.Title }
                Write-Text maml:description $output.Text
            }
        }
    }
    Write-Element command:examples {
        foreach ($example in $Sections.Where({ $_.Parent -eq 'Examples' })) {
            Write-Element command:example {
                Write-Element maml:title "--- $($example.Title) ---"
                Write-Element dev:code ($example.Code -join "`n`n")
                Write-Text dev:remarks ($example.Text + '')
            }
        }
    }
    Write-Element maml:relatedLinks {
        $links = $Sections.Where({ $_.Title -eq 'Related links' }).Text -split '\r?\n' -replace '^- ' -match '\S'
        foreach ($link in $links + 'about_TwinkleGa') {
            Write-Element maml:navigationLink { Write-Element maml:linkText $link }
        }
    }
}

function Split-Line([string] $Text, [string] $Indent) {
    $hanging = $Text.StartsWith('- ') ? "$Indent  " : $Indent
    $first, $others = [regex]::Matches($Text, "\S.{0,$(78 - $hanging.Length)}(?=\s|$)").Value
    $Indent + $first
    foreach ($line in $others) { $hanging + $line }
}

# Get-Help prints a topic as it is, so its lines are broken for a screen of 80 columns.
function ConvertTo-Topic([string] $Path) {
    $markdown = [IO.File]::ReadAllText($Path)
    foreach ($block in (ConvertFrom-Markdown -InputObject $markdown).Tokens) {
        $text = ConvertTo-PlainText $markdown.Substring($block.Span.Start, $block.Span.Length)
        switch ($block.GetType().Name) {
            { $_ -eq 'HeadingBlock' -and $block.Level -eq 1 } { 'TOPIC', "    $($text.TrimStart('# '))", '', 'SHORT DESCRIPTION'; break }
            HeadingBlock { $text.TrimStart('# ').ToUpperInvariant() }
            FencedCodeBlock { $block.Lines.ToString() -split '\r?\n' -replace '^(?=.)', '        '; '' }
            ParagraphBlock { Split-Line ($text -replace '\s*\n\s*', ' ') '    '; '' }
            ListBlock { $text.TrimEnd() -split '\r?\n' | ForEach-Object { Split-Line $_ '    ' }; '' }
        }
    }
}

$module = Import-Module $Manifest -PassThru
$folder = [IO.Directory]::CreateDirectory([IO.Path]::GetDirectoryName($Destination)).FullName
ConvertTo-Topic (Join-Path $Pages about_TwinkleGa.md) | Set-Content -LiteralPath (Join-Path $folder about_TwinkleGa.help.txt)
$writer = [Xml.XmlWriter]::Create($Destination, [Xml.XmlWriterSettings]@{ Indent = $true })
try {
    $writer.WriteStartElement('helpItems', 'http://msh')
    $writer.WriteAttributeString('schema', 'maml')
    foreach ($page in Get-ChildItem -LiteralPath $Pages -Filter *-*.md) {
        Write-Element command:command { Write-Command $module.ExportedCmdlets[$page.BaseName] @(Read-Section $page.FullName) }
    }
    $writer.WriteEndElement()
}
finally {
    $writer.Dispose()
}
