namespace TwinkleGa.Rows;

/// <summary>Links a live row to the object that it was made from, which knows more than the row's columns show.</summary>
/// <remarks>
/// The columns hold the link, and exporters take only their names and values. A member of its own would show in Get-Member,
/// and a weak table of rows would lose the link when a row is copied.
/// </remarks>
internal static class RowOrigin
{
    /// <summary>Null for a row that was imported, was rebuilt by Select-Object, or has another kind of origin.</summary>
    public static T? Of<T>(PSObject row)
        where T : class => row.Properties.OfType<LinkedColumn>().FirstOrDefault()?.Origin as T;

    public static PSNoteProperty CreateColumn(string name, object? value, object origin) => new LinkedColumn(name, value, origin);

    private sealed class LinkedColumn(string name, object? value, object origin) : PSNoteProperty(name, value)
    {
        public object Origin => origin;

        public override PSMemberInfo Copy() => new LinkedColumn(Name, Value, origin);
    }
}
