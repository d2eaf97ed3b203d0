using System.Reflection;

namespace Anzen;

/// <summary>The text of a record that has diagnostics.</summary>
internal static class RecordText
{
    /// <summary>The text that the compiler would give, without the list of diagnostics.</summary>
    public static string Of(IDiagnosed record)
    {
        var type = record.GetType();
        var printed = type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.Name != nameof(IDiagnosed.Diagnostics))
            .Select(property => $"{property.Name} = {property.GetValue(record)}");
        return $"{type.Name} {{ {string.Join(", ", printed)} }}";
    }
}
