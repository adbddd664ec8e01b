declare module "virtual:kernel" {
  const bytes: Uint8Array;
  export default bytes;
}
