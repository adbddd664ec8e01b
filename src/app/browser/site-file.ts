/** The text of one of the site's own files. */
export async function siteFile(path: string): Promise<string> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} was not found`);
  return response.text();
}
