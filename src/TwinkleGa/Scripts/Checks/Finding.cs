using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Checks;

/// <summary>A place in a script that PowerShell runs without complaint, but not as its author meant.</summary>
internal sealed record Finding(Ast Place, string Advice, string Verb = "has")
{
    public string ToWarning(string role) => $"{role} {Verb} {Place.Extent.Text} (line {Place.Extent.StartLineNumber}). {Advice}";
}
