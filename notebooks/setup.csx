// Every notebook starts with: #load "setup.csx"
// If the files below are missing, build them: dotnet build lib/Anzen.Notebooks
#r ".lib/FSharp.Core.dll"
#r ".lib/MathNet.Numerics.dll"
#r ".lib/Deedle.dll"
#r ".lib/DynamicObj.dll"
#r ".lib/Plotly.NET.dll"
#r ".lib/Plotly.NET.CSharp.dll"
#r ".lib/CsvHelper.dll"
#r ".lib/ExcelDataReader.dll"
#r ".lib/Anzen.dll"
#r ".lib/Anzen.Data.dll"
#r ".lib/Anzen.Notebooks.dll"

Anzen.Notebooks.Hosting.Setup.Install();
