const FILE_ENDING =
  /\.(exe|dll|sys|bat|ps1|vbs|js|py|sh|txt|log|csv|json|xml|html?|eml|pdf|docx?|docm|xlsx?|xlsm|png|jpe?g|iso|lnk|conf|adoc)$/i
const DOTTED = /(?<![\w.@-])(?:[\w-]{1,63}[.@]){1,12}(?:[a-z]{2,24}|\d{1,3})(?![\w-])/gi

const isAddress = (name: string) =>
  /\d$/.test(name) ? /^(\d{1,3}\.){3}\d{1,3}$/.test(name) : name.includes('.') && !FILE_ENDING.test(name)

/** Errs towards defanging: a needless bracket costs less than an address pasted into a browser. */
export const defang = (text: string) =>
  text
    .replace(/\bhttp(s?):\/\//gi, 'hxxp$1[://]')
    .replace(DOTTED, (name) => (isAddress(name) ? name.replace(/[.@]/g, '[$&]') : name))
