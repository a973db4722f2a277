<#
.SYNOPSIS
Makes a folder ready for new files, also while a shell has the old ones loaded, and outputs its full path.

.DESCRIPTION
Windows lets a loaded assembly be renamed, but not deleted. Such a file stays as *.replaced until a later call can delete it.
If a file cannot even be renamed, the folder is left as it was.
#>
param([Parameter(Mandatory)] [string] $Path)

$folder = [IO.Directory]::CreateDirectory($Path)
$renamed = @{}
foreach ($file in $folder.GetFiles('*', 'AllDirectories').Where({ $_.Extension -ne '.replaced' }).FullName) {
    try {
        $newName = "$file.$([IO.Path]::GetRandomFileName()).replaced"
        [IO.File]::Move($file, $newName)
        $renamed[$newName] = $file
    }
    catch {
        $renamed.GetEnumerator().ForEach({ [IO.File]::Move($_.Key, $_.Value) })
        throw "'$file' cannot be replaced, so nothing in '$Path' was changed. Close the program that uses it, and try again. $_"
    }
}

Get-ChildItem -LiteralPath $folder.FullName -Force | Remove-Item -Recurse -Force -ErrorAction Ignore
$folder.FullName
