from monoreport.cli import main

main()
