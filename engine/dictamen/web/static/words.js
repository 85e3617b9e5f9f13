// The page's own words, in English and Spanish. All that a norm says comes from the server.

import { PROJECT_WORDS } from "./project/words.js";

const WORDS = {
  ...PROJECT_WORDS,
  case: ["Case", "Caso"],
  project: ["Project", "Proyecto"],
  views: ["Views", "Vistas"],
  norm: ["Norm", "Norma"],
  record: ["Verify a record", "Verificar un registro"],
  edition: ["Edition", "Edición"],
  language: ["Language", "Idioma"],
  revision: ["revision", "revisión"],
  earlier: ["as published", "como se publicó"],
  own: ["From your own folder: {}", "De una carpeta propia: {}"],
  otherReadings: ["Alternative readings: {}", "Interpretaciones alternativas: {}"],
  close: ["Close", "Cerrar"],
  back: ["Back", "Atrás"],
  remove: ["Remove", "Quitar"],
  search: ["Search", "Buscar"],
  offline: [
    "The workbench does not answer. Start `dictamen serve` again; what you typed is still here.",
    "La mesa de trabajo no responde. Inicie de nuevo `dictamen serve`; lo escrito sigue aquí.",
  ],
  broken: [
    "The workbench failed on this. Its terminal window has the details.",
    "La mesa de trabajo ha fallado. Los detalles están en su ventana de terminal.",
  ],
  tooLarge: [
    "The file is over the limit of {} MiB. Split it, or use the command line.",
    "El archivo supera el límite de {} MiB. Divídalo o use la línea de órdenes.",
  ],
  unreadable: [
    "The file cannot be read. Choose a file, not a folder, that no other program has locked.",
    "No se puede leer el archivo. Elija un archivo, no una carpeta, que ningún programa bloquee.",
  ],
  empty: ["{} is empty. Choose another file.", "{} está vacío. Elija otro archivo."],
  working: ["Working…", "Calculando…"],
  cancel: ["Cancel", "Cancelar"],
  cancelled: ["It was cancelled.", "Se ha cancelado."],
  again: ["Work it out again", "Volver a calcular"],
  readAs: ["Read as {}", "Se lee: {}"],
  kept: [
    "Your work is kept in this browser, and survives a reload.",
    "Su trabajo se conserva en este navegador, aunque recargue la página.",
  ],
  notKept: [
    "This browser cannot keep your work. Save it to a file before you close or reload the page.",
    "Este navegador no puede conservar su trabajo. Guárdelo en un archivo antes de cerrar o recargar la página.",
  ],
  otherWindow: [
    "The workbench is open in another tab, so what you do in this one is not kept. Close the other and reload this one, or save to a file.",
    "La mesa de trabajo está abierta en otra pestaña, y lo que haga en esta no se conserva. Cierre la otra y recargue esta, o guarde en un archivo.",
  ],
  afresh: ["Start afresh", "Empezar de cero"],
  afreshAsk: [
    "This clears the project and the forms from this browser. Files that you saved are not touched. Go on?",
    "Se borrarán de este navegador el proyecto y los formularios. Los archivos guardados no se tocan. ¿Continúa?",
  ],
  oneFile: ["Drop one file at a time.", "Suelte los archivos de uno en uno."],

  example: ["Start from an example…", "Partir de un ejemplo…"],
  new: ["New", "Nuevo"],
  open: ["Open…", "Abrir…"],
  save: ["Save as YAML", "Guardar como YAML"],
  pdf: ["PDF report", "Informe PDF"],
  makeRecord: ["Audit record", "Registro de auditoría"],
  discard: [
    "The form has changes that are not saved. Discard them?",
    "El formulario tiene cambios sin guardar. ¿Los descarta?",
  ],
  addCase: ["Add a copy", "Añadir una copia"],
  addCaseHelp: [
    "Cases with the same structure ID are also judged as one structure.",
    "Los casos con el mismo ID de estructura se dictaminan también en conjunto.",
  ],
  removeCase: ["Remove this case", "Quitar este caso"],
  required: ["Required", "Obligatorio"],
  dateForm: ["YYYY-MM-DD", "dd/mm/aaaa"],
  byDefault: ["{} (default)", "{} (por defecto)"],
  fromList: ["{} (list)", "{} (lista)"],
  about: ["About {}", "Acerca de {}"],
  invitation: [
    "Fill in the form, start from an example, or drop a case file here. The verdicts follow as you type.",
    "Rellene el formulario, parta de un ejemplo o suelte aquí el archivo de un caso. Los dictámenes se actualizan al escribir.",
  ],
  noVerdict: ["No verdict", "Sin dictamen"],
  fileFaults: ["The file has faults", "El archivo tiene errores"],
  fileFaultsHelp: [
    "The form may not hold what the file meant. Put these right, or check the form and go on.",
    "Puede que el formulario no recoja lo que decía el archivo. Corríjalos, o revise el formulario y continúe.",
  ],
  goOn: ["I have checked the form: assess it", "He revisado el formulario: evaluar"],
  warnings: ["Warnings", "Avisos"],
  structure: ["Structure", "Estructura"],
  derive: ["Show how it is derived", "Ver cómo se obtiene"],
  standsOn: ["It stands on", "Se basa en"],
  fired: ["applies", "se aplica"],
  summary: ["Plot and margins", "Gráfico y márgenes"],
  findMargins: [
    "Find the margins and the readings that matter",
    "Calcular márgenes e interpretaciones que influyen",
  ],
  values: ["Values", "Valores"],
  notes: ["Notes", "Notas"],
  editions: ["Editions", "Ediciones"],
  mitigation: ["Mitigation", "Mitigación"],
  nothing: ["There is nothing to show.", "No hay nada que mostrar."],
  compareWith: ["Compare with", "Comparar con"],
  sameVerdicts: ["No verdict changes.", "No cambia ningún dictamen."],
  changedValues: ["Values that differ", "Valores que difieren"],
  allChanges: ["Every clause that differs", "Todos los apartados que difieren"],

  optionsHelp: [
    "Give options with their costs, and every combination is weighed. Without any, the norm's own measures are tried.",
    "Indique opciones con su coste y se valorarán todas las combinaciones. Si no hay ninguna, se tantean las medidas de la norma.",
  ],
  addOption: ["Add as an option", "Añadir como opción"],
  ownOption: ["Another: choose what it changes", "Otra: elegir qué cambia"],
  fieldToChange: ["Field that it changes", "Dato que cambia"],
  changesNothing: [
    "It changes nothing yet. Choose a field and press 'Change this field', or tick that it removes the structure.",
    "Aún no cambia nada. Elija un dato y pulse «Cambiar este dato», o marque que elimina la estructura.",
  ],
  addChange: ["Change this field", "Cambiar este dato"],
  removal: ["It removes the structure", "Elimina la estructura"],
  optionsText: ["The options as the file gave them", "Las opciones tal como venían en el archivo"],

  choose: ["Choose a file…", "Elegir un archivo…"],

  readings: ["Readings", "Interpretaciones"],
  readingsHelp: [
    "Where the text can be read in more than one way. Your choice holds for the project or the form, whichever you last had open, and every result names it.",
    "Puntos en que el texto admite varias lecturas. Su elección rige para el proyecto o el formulario, el último que haya tenido abierto, y consta en cada resultado.",
  ],
  adopted: ["adopted", "adoptada"],
  changes: ["Changes", "Cambios"],
  changesTo: ["From {} to", "De {} a"],
  dropRecord: [
    "Drop an audit record, or a PDF report, here. Its digest is checked and its cases are assessed again on the edition that it holds.",
    "Suelte aquí un registro de auditoría o un informe en PDF. Se comprueba su huella y se vuelven a evaluar sus casos con la edición que contiene.",
  ],
};

export const LANGUAGES = [
  ["en", "English"],
  ["es", "Español"],
];

export const language = () => document.documentElement.lang;

/** Each `{}` takes the next value. */
export function say(key, ...values) {
  return WORDS[key][language() === "es" ? 1 : 0].replace(/\{\}/g, () => values.shift());
}
