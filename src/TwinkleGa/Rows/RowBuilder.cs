namespace TwinkleGa.Rows;

/// <summary>Builds a row of note properties, which every exporter keeps in the order added.</summary>
internal readonly struct RowBuilder
{
    private readonly PSMemberInfoCollection<PSPropertyInfo> _columns;
    private readonly object? _origin;

    /// <param name="origin">What <see cref="RowOrigin.Of"/> will give for the row.</param>
    public RowBuilder(string typeName, object? origin = null)
    {
        _origin = origin;
        Row = new PSObject();
        Row.TypeNames.Insert(0, typeName);
        _columns = Row.Properties;
    }

    public PSObject Row { get; }

    public RowBuilder Add(string name, object? value)
    {
        var column = _origin is null ? new PSNoteProperty(name, value) : RowOrigin.CreateColumn(name, value, _origin);

        // Names were checked when the problem was made; checking each again would cost most of a row's time.
        _columns.Add(column, preValidated: true);
        return this;
    }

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
