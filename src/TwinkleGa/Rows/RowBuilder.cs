namespace TwinkleGa.Rows;

/// <summary>Builds a row of note properties, which every exporter keeps in the order added.</summary>
/// <param name="row">One to add to.</param>
/// <param name="origin">What <see cref="RowOrigin.Of"/> will give for the row.</param>
internal readonly struct RowBuilder(PSObject row, object? origin = null)
{
    private readonly PSMemberInfoCollection<PSPropertyInfo> _columns = row.Properties;

    public RowBuilder(string typeName, object? origin = null)
        : this(new PSObject(), origin) => Row.TypeNames.Insert(0, typeName);

    public PSObject Row => row;

    public RowBuilder Add(string name, object? value)
    {
        var column = origin is null ? new PSNoteProperty(name, value) : RowOrigin.CreateColumn(name, value, origin);

        // Names were checked when the problem was made; checking each again would cost most of a row's time.
        _columns.Add(column, preValidated: true);
        return this;
    }

    public RowBuilder AddIfNew(string name, object? value) => _columns[name] is null ? Add(name, value) : this;

    /// <summary>Without a point the columns are still there, since Export-Csv takes them from the first row.</summary>
    public RowBuilder AddVariables(SearchSpace space, double[]? point)
    {
        for (var index = 0; index < space.Variables.Count; index++)
        {
            Add(space.Variables[index].Name, point is null ? null : space.Variables[index].ToColumn(space.Slice(point, index)));
        }

        return this;
    }
}
