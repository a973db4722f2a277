namespace TwinkleGa;

/// <summary>How a problem's objective and constraints run.</summary>
public enum EvaluatorKind
{
    Native,
    Compiled,
    PowerShell,
}
